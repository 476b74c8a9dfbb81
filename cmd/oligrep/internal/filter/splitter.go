package filter

import (
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/cmdline"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/job"
	"github.com/oligrep/oligrep/engine"
	"github.com/oligrep/oligrep/internal/outfile"
	"github.com/oligrep/oligrep/internal/seqio"
)

const (
	maxNames = 10_000
	// Up to so many files stay open. Each costs a descriptor, and perhaps a compressor's megabytes.
	maxOpen = 16
	// waitingLimit bounds the records that wait in all bins together, in bytes.
	waitingLimit = 12 << 20
	ties         = 0
)

// splitter sorts framed records into a file for each pattern name and mate.
type splitter struct {
	settings *Settings
	job      *job.Job
	// stems holds the ties' and then each name's; stemOf gives a pattern's index in it.
	stems  []string
	stemOf []int
	mates  int
	bins   []*bin
	// full is the size at which a bin is written out.
	full int
}

// bin is one output.
type bin struct {
	file    *outfile.File
	text    io.Writer
	waiting []byte
}

func (s *Settings) newBin(j *job.Job, path, role string) (*bin, error) {
	file, err := j.Create(path)
	if err != nil {
		return new(bin), err
	}
	stream, err := j.Stream(file, plan{s.rule, role})
	return &bin{file: file, text: stream.Text}, err
}

func (s *Settings) newSplitter(j *job.Job) (*splitter, error) {
	p := &splitter{settings: s, job: j, mates: 1}
	if s.paired() {
		p.mates = 2
	}
	names, indices := []string{tiesName}, map[string]int{}
	for _, pattern := range j.Panel.Patterns {
		if indices[pattern.Name] == 0 {
			indices[pattern.Name], names = len(names), append(names, pattern.Name)
		}
		p.stemOf = append(p.stemOf, indices[pattern.Name])
	}
	if len(indices) > maxNames {
		return nil, cmdline.Usagef("--split would write %d files, above the limit of %d: use --annotate instead", len(indices), maxNames)
	}
	p.stems, p.full = fileStems(names), min(waitingLimit/(len(names)*p.mates), 256<<10)
	if err := os.MkdirAll(s.split, 0o777); err != nil {
		return nil, fmt.Errorf("cannot make the directory for --split: %w", err)
	}
	return p, nil
}

// binOf returns the bin for one read of a record or pair with hits.
func (p *splitter) binOf(found [2][]engine.Hit, mate int) int {
	stem, lowest := ties, math.MaxInt
	for _, hits := range found {
		for _, hit := range hits {
			if own := p.stemOf[hit.Pattern]; hit.Distance < lowest {
				stem, lowest = own, hit.Distance
			} else if hit.Distance == lowest && own != stem {
				stem = ties
			}
		}
	}
	return stem*p.mates + mate
}

// createFiles creates all files, so that a pipeline finds also those that stay empty.
func (p *splitter) createFiles(format seqio.Format) error {
	suffix := p.settings.suffix
	if suffix == "" {
		if suffix = ".fastq"; format == seqio.FASTA {
			suffix = ".fasta"
		}
	}
	for i := range len(p.stems) * p.mates {
		name := p.stems[i/p.mates]
		if p.mates == 2 {
			name += fmt.Sprintf("_%d", 1+i%2)
		}
		b, err := p.settings.newBin(p.job, filepath.Join(p.settings.split, name+suffix), "split/"+name)
		if err == nil {
			p.bins = append(p.bins, b)
			err = p.flush(b)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// A frame is a bin's number, the frame's size and a record.
const frameSize, frameRecord = 4, 12

func beginFrame(dst []byte) []byte { return append(dst, make([]byte, frameRecord)...) }

func endFrame(frame []byte, bin int) {
	binary.LittleEndian.PutUint32(frame, uint32(bin))
	binary.LittleEndian.PutUint64(frame[frameSize:], uint64(len(frame)))
}

// Write takes whole frames.
func (p *splitter) Write(frames []byte) (int, error) {
	for rest := frames; len(rest) > 0; {
		b, size := p.bins[binary.LittleEndian.Uint32(rest)], binary.LittleEndian.Uint64(rest[frameSize:])
		if len(b.waiting)+int(size) > p.full {
			if err := p.flush(b); err != nil {
				return 0, err
			}
		}
		if b.waiting == nil {
			b.waiting = make([]byte, 0, p.full)
		}
		b.waiting, rest = append(b.waiting, rest[frameRecord:size]...), rest[size:]
	}
	return len(frames), nil
}

// bypass lets write add to a bin's file what is too long to wait.
func (p *splitter) bypass(bin int, write func(io.Writer) error) error {
	b := p.bins[bin]
	if err := p.flush(b); err != nil {
		return err
	}
	if err := write(b.text); err != nil {
		return err
	}
	return p.flush(b)
}

func (p *splitter) flush(b *bin) (err error) {
	if len(b.waiting) > 0 {
		_, err = b.text.Write(b.waiting)
	}
	if b.waiting = b.waiting[:0]; cap(b.waiting) > p.full {
		b.waiting = nil
	}
	if err == nil && len(p.stems)*p.mates > maxOpen {
		err = b.file.Rest()
	}
	return err
}

func (p *splitter) finish() (err error) {
	if p.bins == nil {
		// A shard without records must name its files as the others do.
		var format seqio.Format
		if p.job.IsShard() {
			err = p.job.Peek(func(chunk *seqio.Chunk) bool { format = chunk.Format; return false })
		}
		if err == nil {
			err = p.createFiles(format)
		}
	}
	for i := 0; i < len(p.bins) && err == nil; i++ {
		err = p.flush(p.bins[i])
	}
	return err
}
