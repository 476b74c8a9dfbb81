package job

import (
	"bufio"
	"bytes"
	"io"

	"github.com/klauspost/compress/zstd"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/shard"
	"github.com/oligrep/oligrep/internal/inflate"
)

// OpenResults opens what an earlier run wrote, plain or compressed.
func OpenResults(name string) (io.ReadCloser, error) {
	file, err := Open(name)
	if err != nil {
		return nil, err
	}
	return decompress(name, file)
}

// results closes a decoder and its file.
type results struct {
	io.Reader
	file    io.Closer
	decoder *zstd.Decoder
}

func (r results) Close() error {
	if r.decoder != nil {
		r.decoder.Close()
	}
	return r.file.Close()
}

func decompress(name string, file io.ReadCloser) (io.ReadCloser, error) {
	buffered := bufio.NewReader(file)
	magic, _ := buffered.Peek(4) // the first Read meets any error again
	switch {
	case bytes.HasPrefix(magic, []byte("\x1f\x8b")):
		return results{Reader: inflate.NewGzipReader(buffered), file: file}, nil
	case string(magic) == "\x28\xb5\x2f\xfd":
		decoder, err := zstd.NewReader(buffered, zstd.WithDecoderConcurrency(1))
		if err != nil {
			file.Close()
			return nil, describe(name, err)
		}
		return results{decoder, file, decoder}, nil
	}
	return results{Reader: buffered, file: file}, nil
}

// WithShards checks that the named files, or pipes, are the shards of one run, and passes them to use.
func WithShards(names []string, use func(*shard.Set) error) error {
	sources := make([]shard.Source, len(names))
	for i, name := range names {
		input := &rereadable{Input: inputNamed(name)}
		defer input.close()
		sources[i] = shard.Source{Label: Label(name), Open: func() (io.ReadCloser, error) {
			again, err := input.fromStart()
			switch {
			case err != nil:
				return nil, err
			case again.Reader != nil:
				return decompress(name, io.NopCloser(again.Reader))
			}
			return OpenResults(name)
		}}
	}
	set, err := shard.Gather(sources)
	if err != nil {
		return err
	}
	return use(set)
}
