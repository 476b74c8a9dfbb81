// Package job is what the searching commands share: their flags, the set-up and close of a run,
// and the loop that searches chunks in parallel and writes their results in order.
//
// A command declares a Settings and calls Run. Job.Scan then gives each worker a Scanner, and
// Job.Stream an output that is either finished text or a shard.
package job

import (
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/cmdline"
	"github.com/oligrep/oligrep/engine"
	"github.com/oligrep/oligrep/internal/outfile"
	"github.com/oligrep/oligrep/internal/seqio"
	"github.com/oligrep/oligrep/motifs"
)

// Job is one run of a command.
type Job struct {
	*Settings
	Panel *motifs.Panel
	// ReadAs says of each pattern file how it was read.
	ReadAs   []string
	Options  engine.Options
	Searcher *engine.Searcher
	// Files holds the inputs' names, by seqio.Chunk.File.
	Files []string
	// Out is the output named by -o. It is not buffered.
	Out *outfile.File
	// Products and Selected are for a command to set, for the summary.
	Products, Selected *int64

	call     *cmdline.Call
	start    time.Time
	threads  int
	inputs   []rereadable
	size     int64 // of all inputs, or 0
	regions  []seqio.Region
	outputs  []output
	tally    tally
	sharding sharding
	narrowed bool // --best has set the limits
}

type output struct {
	place outfile.Place
	*outfile.File
}

// Run sets a job up, calls work and, if all went well, completes the outputs.
func Run(c *cmdline.Call, settings *Settings, work func(*Job) error) (err error) {
	j := &Job{Settings: settings, call: c, start: time.Now(), threads: UseThreads(settings.Threads)}
	defer j.close()
	j.putOffCollection()
	if err := j.findInputs(); err != nil {
		return err
	}
	if err := j.compile(); err != nil {
		return err
	}
	if j.size, err = totalSize(j.Files); err != nil {
		return err
	}
	j.size /= j.shards()
	if err := j.prepareShard(); err != nil {
		return err
	}
	if j.Out, err = j.Create(j.Output); err != nil {
		return err
	}
	var summary io.Writer
	if j.Summary != "" {
		if summary, err = j.Create(j.Summary); err != nil {
			return err
		}
	}
	if err := work(j); err != nil {
		return err
	}
	return j.finish(summary)
}

func (j *Job) findInputs() (err error) {
	if j.Files, err = j.Inputs.names(j.call.Operands); err != nil {
		return err
	}
	if len(j.Files) == 0 && !j.InputOptional {
		j.Files = []string{"-"}
	}
	stdinUses := 0
	for _, name := range j.filesRead() {
		if name == "-" {
			stdinUses++
		}
	}
	if stdinUses > 1 {
		return cmdline.Usagef("standard input can be read only once: name the other inputs' files")
	}
	j.inputs = make([]rereadable, len(j.Files))
	for i, name := range j.Files {
		j.inputs[i].Input = inputNamed(name)
	}
	if len(j.Mates) > 0 && len(j.Mates) != len(j.Files) {
		return cmdline.Usagef("give --in2 once for each FILE, in the same order")
	}
	for i, name := range j.Mates {
		j.inputs[i].Mate = new(inputNamed(name))
	}
	if j.regions, err = j.Inputs.loadRegions(); err == nil && j.regions != nil && j.Search.direct.Circular {
		return cmdline.Usagef("--circular needs whole records, so it cannot be used with regions")
	}
	return err
}

func (j *Job) filesRead() []string {
	return slices.Concat(j.Files, j.Mates, j.Patterns.Files(), j.Inputs.lists, j.Inputs.regionFiles)
}

func (j *Job) compile() (err error) {
	if j.Options, err = j.Search.options(j.Patterns.Alphabet()); err != nil {
		return err
	}
	if j.LoadPanel != nil {
		err = j.LoadPanel(j)
	} else {
		j.Panel, j.ReadAs, err = j.Patterns.Load()
	}
	if err != nil {
		return err
	}
	for _, warning := range j.Panel.Warnings {
		j.Warnf("%s", warning)
	}
	j.Options.SizeHint = j.sizeHint()
	j.reserveHugePages()
	j.tally.byPattern = make([]int64, len(j.Panel.Patterns))
	j.Searcher, err = engine.Compile(j.Panel.Patterns, j.Options)
	return j.Patterns.refusal(err)
}

// sizeHint guesses the number of letters that will be searched. It is 0 if there is no telling.
func (j *Job) sizeHint() int64 {
	letters := seqio.EstimateLetters(j.currentInputs())
	var selected int64
	for _, region := range j.regions {
		selected = min(letters, selected+min(letters, region.End-region.Start)*int64(len(j.inputs)))
	}
	if j.regions != nil {
		return selected
	}
	return letters / j.shards()
}

func (j *Job) shards() int64 { return int64(max(1, j.Inputs.shard.N)) }

// Create starts a further output, which appears with the others when the job has succeeded.
func (j *Job) Create(path string) (*outfile.File, error) {
	if err := outfile.CheckNotInput(path, j.filesRead()); err != nil {
		return nil, cmdline.Usage(err)
	}
	place := outfile.PlaceOf(path)
	for _, other := range j.outputs {
		if place.Same(other.place) {
			return nil, cmdline.Usagef("two outputs would both be written to %s", path)
		}
	}
	file, err := outfile.Create(path)
	if err != nil {
		return nil, err
	}
	j.outputs = append(j.outputs, output{place, file})
	return file, nil
}

// Warnf prints a warning, unless the job is quiet.
func (j *Job) Warnf(format string, args ...any) {
	if !j.Quiet {
		Notify("warning: " + fmt.Sprintf(format, args...))
	}
}

func (j *Job) finish(summary io.Writer) error {
	if err := j.endShards(); err != nil {
		return err
	}
	if summary != nil {
		if err := j.writeSummary(summary); err != nil {
			return err
		}
	}
	for _, output := range j.outputs {
		if err := output.Commit(); err != nil {
			return err
		}
	}
	if j.Stats {
		j.printStats()
	}
	if j.tally.scanned && j.isWatched() {
		j.printClosingSummary()
	}
	return nil
}

func (j *Job) close() {
	for _, output := range j.outputs {
		output.Discard()
	}
	for i := range j.inputs {
		j.inputs[i].close()
	}
}
