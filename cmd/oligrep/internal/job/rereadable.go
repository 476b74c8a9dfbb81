package job

import (
	"io"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/spool"
	"github.com/oligrep/oligrep/internal/seqio"
)

// rereadable is an input that can be read many times, even if it is a pipe.
type rereadable struct {
	seqio.Input
	copy *spool.Spool
}

// fromStart returns the input for one more reading. A stream is first copied to its end.
func (r *rereadable) fromStart() (seqio.Input, error) {
	if r.copy == nil {
		if _, isFile := r.Size(); isFile {
			return r.Input, nil
		}
		stream, err := Open(r.Name)
		if err != nil {
			return seqio.Input{}, err
		}
		defer stream.Close()
		r.copy = new(spool.Spool)
		if _, err := io.Copy(r.copy, stream); err != nil {
			return seqio.Input{}, describe(r.Name, err)
		}
	}
	return r.current(), nil
}

// current returns the input for its last reading, and copies nothing.
func (r *rereadable) current() seqio.Input {
	input := r.Input
	if r.copy != nil {
		input.Reader = r.copy.Reader()
	}
	return input
}

func (r *rereadable) close() {
	if r.copy != nil {
		r.copy.Close()
	}
}
