// Package inflate decompresses gzip files and raw DEFLATE blocks (RFC 1952 and RFC 1951).
//
// Compressed sequence is a run of short matches with a few literals between them, in an order that
// no branch predictor can learn. So the fast loop takes one shape of step without branching: a
// lookup gives up to four literals and the length after them, a second gives the distance, and one
// vector copies the match. What does not fit that shape (a rare code, the end of a block, the edge
// of a buffer, an error) is left to a careful decoder, which takes one symbol and hands back.
//
// The loop is assembly on amd64 with AVX2, and Go on arm64. Elsewhere, and under the noasm tag or
// OLIGREP_SIMD=none on amd64, klauspost/compress decodes the DEFLATE streams.
package inflate

import (
	"bytes"
	"errors"
	"fmt"
	"io"
)

//go:generate go run -C ../asmgen ./inflate -out ../inflate/kernels_amd64.s -stubs ../inflate/kernels_amd64.go -pkg inflate

var (
	errCorrupt  = errors.New("the compressed data is damaged")
	errTooLong  = errors.New("the compressed block holds more than its stated size")
	errTooShort = errors.New("the compressed block holds less than its stated size")
)

func corrupt(cause string) error { return fmt.Errorf("%w: %s", errCorrupt, cause) }

// A Decoder inflates blocks of known size, such as those of BGZF. The zero value is ready to use.
type Decoder struct {
	inflater *inflater
	library  library
	source   bytes.Reader
}

// Block inflates the raw DEFLATE stream at the start of src, which must fill dst exactly.
func (d *Decoder) Block(dst, src []byte) error {
	n, err := d.inflate(dst, src)
	switch {
	case err == nil:
		return errTooLong
	case !errors.Is(err, io.EOF):
		return err
	case n < len(dst):
		return errTooShort
	}
	return nil
}

// inflate returns io.EOF if the stream ends within dst, and nil if it goes on.
func (d *Decoder) inflate(dst, src []byte) (int, error) {
	loop := chooseLoop()
	if loop == nil {
		d.source.Reset(src)
		d.library.reset(&d.source)
		return d.library.fill(dst)
	}
	if d.inflater == nil {
		d.inflater = new(inflater)
	}
	d.inflater.reset(bitReader{data: src}, loop)
	return d.inflater.fill(dst, 0)
}
