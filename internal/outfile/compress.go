package outfile

import (
	"bufio"
	"io"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

// A small window keeps memory low, and rows repeat only their neighbours anyway.
const zstdWindow = 1 << 20

// Extension returns the extension that tells path's format, in lower case: ".bed" for "hits.BED.gz".
func Extension(path string) string {
	path = strings.ToLower(path)
	extension := filepath.Ext(path)
	if extension == ".gz" || extension == ".zst" {
		return filepath.Ext(strings.TrimSuffix(path, extension))
	}
	return extension
}

// newCompressor returns nil if path's name asks for no compression.
func newCompressor(path string, w io.Writer) (io.WriteCloser, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".gz":
		buffer := bufio.NewWriterSize(w, 32<<10)
		return bufferedGzip{gzip.NewWriter(buffer), buffer}, nil
	case ".zst":
		return zstd.NewWriter(w, zstd.WithEncoderConcurrency(1), zstd.WithWindowSize(zstdWindow),
			zstd.WithLowerEncoderMem(true), zstd.WithZeroFrames(true))
	}
	return nil, nil
}

// bufferedGzip gathers deflate's writes, which are of a few hundred bytes each.
type bufferedGzip struct {
	*gzip.Writer
	buffer *bufio.Writer
}

func (g bufferedGzip) Close() error {
	if err := g.Writer.Close(); err != nil {
		return err
	}
	return g.buffer.Flush()
}
