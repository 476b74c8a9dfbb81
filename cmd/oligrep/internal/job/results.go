package job

import (
	"bufio"
	"bytes"
	"io"

	"github.com/klauspost/compress/zstd"

	"github.com/oligrep/oligrep/internal/inflate"
)

// ReadResults opens what an earlier run wrote, plain or compressed, and passes it to read.
func ReadResults(name string, read func(label string, results io.Reader) error) error {
	file, err := Open(name)
	if err != nil {
		return err
	}
	defer file.Close()
	buffered := bufio.NewReader(file)
	magic, _ := buffered.Peek(4) // read meets any error again
	switch {
	case bytes.HasPrefix(magic, []byte("\x1f\x8b")):
		return read(Label(name), inflate.NewGzipReader(buffered))
	case string(magic) == "\x28\xb5\x2f\xfd":
		decoder, err := zstd.NewReader(buffered, zstd.WithDecoderConcurrency(1))
		if err != nil {
			return describe(name, err)
		}
		defer decoder.Close()
		return read(Label(name), decoder)
	}
	return read(Label(name), buffered)
}
