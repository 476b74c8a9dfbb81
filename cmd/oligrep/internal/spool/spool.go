// Package spool holds bytes that must wait, in memory while they are few and then in a temporary file.
package spool

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"slices"
)

const memoryLimit = 1 << 20

// Spool is a growing run of bytes that can be read many times. The zero value is empty and ready.
type Spool struct {
	file    *os.File // holds the first bytes
	onDisk  int64
	tail    []byte
	removed bool // the file has no name any more
}

// Write appends p.
func (s *Spool) Write(p []byte) (int, error) {
	if len(s.tail)+len(p) > memoryLimit {
		if err := s.spill(); err != nil {
			return 0, fmt.Errorf("cannot write a temporary file (TMPDIR chooses its place): %w", err)
		}
	}
	if need := len(s.tail) + len(p); need > cap(s.tail) {
		// append alone grows in small steps, and leaves four times the limit as garbage.
		s.tail = slices.Grow(s.tail, max(need, min(4*need, memoryLimit))-len(s.tail))
	}
	s.tail = append(s.tail, p...)
	return len(p), nil
}

func (s *Spool) spill() (err error) {
	if s.file == nil {
		if s.file, err = os.CreateTemp("", "oligrep-*"); err != nil {
			return err
		}
		// Without a name, the file goes with the process however that ends. Windows refuses.
		s.removed = os.Remove(s.file.Name()) == nil
	}
	if _, err := s.file.WriteAt(s.tail, s.onDisk); err != nil {
		return err
	}
	s.onDisk += int64(len(s.tail))
	s.tail = s.tail[:0]
	return nil
}

// WriteTo writes the bytes held to w, and keeps them.
func (s *Spool) WriteTo(w io.Writer) (n int64, err error) {
	if s.onDisk > 0 {
		return io.Copy(w, s.Reader())
	}
	written, err := w.Write(s.tail)
	return int64(written), err
}

// Reader reads the bytes from the start. It is good until the next Write or Reset.
func (s *Spool) Reader() io.Reader {
	if s.onDisk == 0 {
		return bytes.NewReader(s.tail)
	}
	return io.MultiReader(io.NewSectionReader(s.file, 0, s.onDisk), bytes.NewReader(s.tail))
}

// Reset empties the spool and keeps its room.
func (s *Spool) Reset() { s.onDisk, s.tail = 0, s.tail[:0] }

// Close frees the temporary file.
func (s *Spool) Close() {
	if s.file != nil {
		s.file.Close()
		if !s.removed {
			os.Remove(s.file.Name())
		}
	}
	*s = Spool{}
}
