package job

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"github.com/klauspost/compress/zstd"

	"github.com/oligrep/oligrep/internal/inflate"
)

// Texts are named inputs that are not sequences: results, shards or plain text.
// They may be compressed with gzip or zstd.
type Texts struct {
	inputs []rereadable
	again  bool
}

// NewTexts opens nothing yet. If they are to be read again, pipes are copied first.
func NewTexts(names []string, again bool) *Texts {
	t := &Texts{make([]rereadable, len(names)), again}
	for i, name := range names {
		t.inputs[i].Input = inputNamed(name)
	}
	return t
}

// Len returns the number of inputs.
func (t *Texts) Len() int { return len(t.inputs) }

// Size returns the bytes in those that are files.
func (t *Texts) Size() (total int64) {
	for i := range t.inputs {
		size, _ := t.inputs[i].Size()
		total += size
	}
	return total
}

// Close frees the copies.
func (t *Texts) Close() {
	for i := range t.inputs {
		t.inputs[i].close()
	}
}

// InputError is a failure to open or read an input. It names the input.
type InputError struct{ error }

func (e InputError) Unwrap() error { return e.error }

// Read passes input i to use. If reading fails, that is the error, whatever use makes of it.
func (t *Texts) Read(i int, use func(io.Reader) error) error {
	text, err := t.open(&t.inputs[i])
	if err != nil {
		return InputError{err}
	}
	defer text.close()
	if err = use(text); text.err != nil {
		return InputError{describe(t.inputs[i].Name, text.err)}
	}
	return err
}

func (t *Texts) open(r *rereadable) (*text, error) {
	input := r.Input
	if t.again {
		var err error
		if input, err = r.fromStart(); err != nil {
			return nil, err
		}
	}
	if input.Reader != nil {
		return decompress(r.Name, io.NopCloser(input.Reader))
	}
	file, err := Open(r.Name)
	if err != nil {
		return nil, err
	}
	return decompress(r.Name, file)
}

// text is an open input, which remembers why reading failed.
type text struct {
	from    io.Reader
	file    io.Closer
	decoder *zstd.Decoder
	err     error
}

func (t *text) Read(p []byte) (int, error) {
	n, err := t.from.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		t.err = err
	}
	return n, err
}

func (t *text) close() {
	if t.decoder != nil {
		t.decoder.Close()
	}
	t.file.Close()
}

func decompress(name string, file io.ReadCloser) (t *text, err error) {
	buffered := bufio.NewReader(file)
	t = &text{from: buffered, file: file}
	magic, _ := buffered.Peek(4) // the first Read meets any error again
	switch {
	case bytes.HasPrefix(magic, []byte("\x1f\x8b")):
		t.from = inflate.NewGzipReader(buffered)
	case string(magic) == "\x28\xb5\x2f\xfd":
		if t.decoder, err = zstd.NewReader(buffered, zstd.WithDecoderConcurrency(1)); err != nil {
			file.Close()
			return nil, describe(name, err)
		}
		t.from = t.decoder
	}
	return t, nil
}
