package filter

import (
	"fmt"
	"io"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/job"
	"github.com/oligrep/oligrep/internal/seqio"
)

// outputs are where records go. Each array has a writer for each read of a pair, or nil.
type outputs struct {
	job                 *job.Job
	selected, unmatched [2]io.Writer
	splitter            *splitter
	// firstFile is the first input with records, and isFASTA its format.
	firstFile int
	isFASTA   bool
}

func (s *Settings) newOutputs(j *job.Job) (o *outputs, err error) {
	o = &outputs{job: j, firstFile: -1}
	if s.split != "" {
		o.splitter, err = s.newSplitter(j)
	} else if !s.CountOnly {
		var stream job.Stream
		stream, err = j.Stream(j.Out, plan{s.rule, "selected"})
		o.selected[0] = stream.Text
	}
	create := func(path, role string) io.Writer {
		if path == "" || err != nil {
			return nil
		}
		var b *bin
		b, err = s.newBin(j, path, role)
		return b.text
	}
	o.selected[1] = create(s.out2, "selected2")
	o.unmatched = [2]io.Writer{create(s.unmatched, "unmatched"), create(s.unmatched2, "unmatched2")}
	return o, err
}

func (o *outputs) takeRecords() bool {
	return o.selected[0] != nil || o.unmatched[0] != nil || o.splitter != nil
}

// admit is called in each chunk's turn, before its records are written.
func (o *outputs) admit(file int, format seqio.Format) error {
	switch isFASTA := format == seqio.FASTA; {
	case o.firstFile < 0:
		o.firstFile, o.isFASTA = file, isFASTA
		if o.splitter != nil {
			return o.splitter.createFiles(format)
		}
	case isFASTA != o.isFASTA:
		return fmt.Errorf("%s is %v and %s is not, so their records cannot share a file: filter them apart",
			job.Label(o.job.Files[file]), format, job.Label(o.job.Files[o.firstFile]))
	}
	return nil
}
