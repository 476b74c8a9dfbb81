package job

import (
	"io"
	"slices"
	"sync"

	"github.com/oligrep/oligrep/internal/pipeline"
)

const (
	bufferSize = 64 << 10 // what a pipe holds
	rowRoom    = 4 << 10  // for the row that fills the buffer
)

// Buffer gathers one worker's output and hands it on in the chunk's turn. However much is written,
// memory is bounded by what the pipeline lets wait.
type Buffer struct {
	// Bytes is for the worker to append to.
	Bytes []byte
	out   io.Writer
}

// NewBuffer returns a buffer for out, which all workers may share.
func NewBuffer(out io.Writer) *Buffer { return &Buffer{out: out} }

var spareBytes = sync.Pool{New: func() any { return new([]byte) }}

// Aim makes out the place of what is appended from now on.
func (b *Buffer) Aim(out io.Writer, turn *pipeline.Turn) error {
	if out == b.out {
		return nil
	}
	defer func() { b.out = out }()
	return b.Flush(turn)
}

// FlushIfFull is to be called between rows.
func (b *Buffer) FlushIfFull(turn *pipeline.Turn) error {
	if len(b.Bytes) < bufferSize {
		return nil
	}
	err := b.Flush(turn)
	// More is likely to come, and growing to it step by step would leave garbage.
	b.Bytes = slices.Grow(b.Bytes, bufferSize+rowRoom)
	return err
}

// Pass hands on text, which need not outlast the call, after what the buffer holds.
// It is copied only if it has to wait.
func (b *Buffer) Pass(text []byte, turn *pipeline.Turn) error {
	if len(b.Bytes) > 0 || len(text) == 0 || !turn.HasCome() {
		b.Bytes = append(b.Bytes, text...)
		return b.Flush(turn)
	}
	return turn.Defer(0, func() error {
		_, err := b.out.Write(text)
		return err
	})
}

// Flush must be called at the end of each chunk.
func (b *Buffer) Flush(turn *pipeline.Turn) error {
	if len(b.Bytes) == 0 {
		return nil
	}
	full, out := spareBytes.Get().(*[]byte), b.out
	*full, b.Bytes = b.Bytes, (*full)[:0]
	return turn.Defer(cap(*full), func() error {
		defer spareBytes.Put(full)
		_, err := out.Write(*full)
		return err
	})
}
