package job

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/cmdline"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/shard"
	"github.com/oligrep/oligrep/internal/outfile"
	"github.com/oligrep/oligrep/internal/pipeline"
	"github.com/oligrep/oligrep/internal/seqio"
	"github.com/oligrep/oligrep/motifs"
)

// Stream is an output as a command writes it.
type Stream struct {
	Text io.Writer
	// Items is nil unless the job is a shard. It takes what only the merge can finish.
	Items io.Writer
}

// For returns where the rows of a record go.
func (s Stream) For(chunk *seqio.Chunk, record int) io.Writer {
	if IsUnplaced(chunk, record) {
		return s.Items
	}
	return s.Text
}

// Framed calls body with a stream that goes through frame, which adds a header or the like.
// A shard leaves that to the merge.
func (s Stream) Framed(frame func(out io.Writer, body func(io.Writer) error) error, body func(Stream) error) error {
	if s.Items != nil {
		return body(s)
	}
	return frame(s.Text, func(text io.Writer) error { return body(Stream{Text: text}) })
}

// sharding is what a job with --shard keeps.
type sharding struct {
	head    shard.Head
	writers []shardFile
	border  shard.Border
}

type shardFile struct {
	*shard.Writer
	file *outfile.File
}

// IsShard reports whether the job was given --shard.
func (j *Job) IsShard() bool { return j.Inputs.shard.N > 0 }

// Stream starts writing to out. In a shard, plan is stored for the merge: it must hold every
// setting of the command's own that changes the output.
func (j *Job) Stream(out *outfile.File, plan any) (Stream, error) {
	if !j.IsShard() {
		return Stream{Text: out}, nil
	}
	head := j.sharding.head
	var err error
	if head.Plan, err = json.Marshal(plan); err != nil {
		return Stream{}, err
	}
	w, err := shard.NewWriter(out, head)
	if err != nil {
		return Stream{}, err
	}
	j.sharding.writers = append(j.sharding.writers, shardFile{w, out})
	return Stream{w.Text(), w.Items()}, nil
}

func (j *Job) prepareShard() (err error) {
	switch {
	case !j.IsShard():
		return nil
	case j.Search.best:
		return cmdline.Usagef("--best needs the whole input, so it cannot be used with --shard")
	case j.regions != nil:
		return cmdline.Usagef("regions cannot be used with --shard: give each job its own regions instead")
	}
	j.sharding.head = shard.Head{Version: Version(), Command: j.call.Command.Name, Index: j.Inputs.shard.I, Count: j.Inputs.shard.N}
	j.sharding.border.Relative = true
	if j.sharding.head.Search, err = j.searchFingerprint(); err == nil {
		j.sharding.head.Inputs, err = inputsFingerprint(slices.Concat(j.Files, j.Mates))
	}
	return err
}

func (j *Job) searchFingerprint() (string, error) {
	options := j.Options
	options.Engine, options.SizeHint, options.MaxMemory = "", 0, 0
	return Fingerprint(options, j.Search.bestPerRecord, WithoutOrigins(j.Panel.Patterns))
}

// WithoutOrigins returns patterns as they are whatever file they were read from.
func WithoutOrigins(patterns []motifs.Pattern) []motifs.Pattern {
	patterns = slices.Clone(patterns)
	for i := range patterns {
		patterns[i].Origin = ""
	}
	return patterns
}

// Fingerprint returns a short digest of values.
func Fingerprint(values ...any) (string, error) {
	text, err := json.Marshal(values)
	return fmt.Sprintf("%.16x", sha256.Sum256(text)), err
}

// inputsFingerprint goes by base names and sizes, so that jobs may read copies in different directories.
// Samples are often alike in both, so the start of the first file counts too.
func inputsFingerprint(names []string) (string, error) {
	var traits []any
	for _, name := range names {
		size, isFile := inputNamed(name).Size()
		if !isFile {
			return "", cmdline.Usagef("--shard needs regular files, and %s is not one", Label(name))
		}
		traits = append(traits, filepath.Base(name), size)
	}
	first, err := os.Open(names[0])
	if err != nil {
		return "", describe(names[0], err)
	}
	defer first.Close()
	start, err := io.ReadAll(io.LimitReader(first, 16<<10))
	if err != nil {
		return "", describe(names[0], err)
	}
	return Fingerprint(traits, start)
}

// watchBorder makes worker also note where its chunks end, so that the last one's end is known.
func (j *Job) watchBorder(worker pipeline.Worker) pipeline.Worker {
	return pipeline.WorkerFunc(func(chunk *seqio.Chunk, turn *pipeline.Turn) error {
		if err := worker.Work(chunk, turn); err != nil || !chunk.CutEnd {
			return err
		}
		last := len(chunk.Ends) - 1
		place := shard.Place{ID: bytes.Clone(chunk.ID(last)), Position: chunk.Position(last, chunk.To)}
		border := shard.Border{Place: place, Relative: IsUnplaced(chunk, last)}
		return turn.Defer(len(place.ID), func() error {
			j.sharding.border = border
			return nil
		})
	})
}

// IsUnplaced reports whether a record began in an earlier shard, so that its rows must be items.
func IsUnplaced(chunk *seqio.Chunk, record int) bool { return chunk.Unplaced && record == 0 }

func (j *Job) endShards() error {
	for _, w := range j.sharding.writers {
		if err := w.End(j.sharding.border); err != nil {
			return err
		}
		// A command may have more outputs than open files.
		if err := w.file.Rest(); err != nil {
			return err
		}
	}
	return nil
}
