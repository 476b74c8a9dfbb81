package seqio

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"

	"github.com/oligrep/oligrep/internal/seqio/scan"
)

// lineCounter counts lines, which end as the first one does.
type lineCounter struct {
	end   []byte
	ended int64
}

func (l *lineCounter) Write(text []byte) (int, error) {
	if l.end == nil {
		if at := scan.LineEnd(text); at < len(text) {
			l.end = []byte{text[at]}
		}
	}
	if l.end != nil {
		l.ended += int64(bytes.Count(text, l.end))
	}
	return len(text), nil
}

// Error is a fault in an input.
type Error struct {
	Name string
	// Line counts from 1, and is 0 if the fault has none or it is unknown.
	Line int64
	Err  error
}

func (e *Error) Error() string {
	switch {
	case e.Line > 0 && e.Name != "":
		return fmt.Sprintf("%s: line %d: %v", e.Name, e.Line, e.Err)
	case e.Line > 0:
		return fmt.Sprintf("line %d: %v", e.Line, e.Err)
	case e.Name != "":
		return fmt.Sprintf("%s: %v", e.Name, e.Err)
	}
	return e.Err.Error()
}

func (e *Error) Unwrap() error { return e.Err }

func inputError(name string, line int64, err error) error {
	if named, ok := errors.AsType[*Error](err); ok {
		return named
	}
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		err = path.Err
	}
	return &Error{name, line, err}
}
