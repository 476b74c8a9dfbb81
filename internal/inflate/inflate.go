// Package inflate decompresses gzip files and raw DEFLATE blocks.
package inflate

import (
	"bytes"
	"errors"
	"io"

	"github.com/klauspost/compress/flate"
	"github.com/klauspost/compress/gzip"
)

// A GzipReader reads every member of a gzip file.
type GzipReader struct {
	source  io.Reader
	library gzip.Reader
	started bool
}

// NewGzipReader returns a reader of the data compressed in r.
func NewGzipReader(r io.Reader) *GzipReader { return &GzipReader{source: r} }

// Reset makes z read from r, keeping its buffers.
func (z *GzipReader) Reset(r io.Reader) { z.source, z.started = r, false }

func (z *GzipReader) Read(p []byte) (int, error) {
	if !z.started {
		if err := z.library.Reset(z.source); err != nil {
			return 0, err
		}
		z.started = true
	}
	return z.library.Read(p)
}

// A Decoder inflates blocks of known size. The zero value is ready to use.
type Decoder struct{ library io.ReadCloser }

// Block inflates the raw DEFLATE stream src, which must fill dst exactly.
func (d *Decoder) Block(dst, src []byte) error {
	if d.library == nil {
		d.library = flate.NewReader(nil)
	}
	if err := d.library.(flate.Resetter).Reset(bytes.NewReader(src), nil); err != nil {
		return err
	}
	if _, err := io.ReadFull(d.library, dst); err != nil {
		return err
	}
	if n, err := d.library.Read(make([]byte, 1)); n > 0 || !errors.Is(err, io.EOF) {
		return errors.New("compressed data is longer than its stated size")
	}
	return nil
}
