package seqio

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"sync"

	"github.com/klauspost/compress/zstd"
	"golang.org/x/text/encoding/unicode"

	"github.com/oligrep/oligrep/internal/inflate"
	"github.com/oligrep/oligrep/internal/seqio/bgzf"
)

// decoder undoes one compression or encoding.
type decoder func(io.Reader) io.Reader

// decoderFor returns the decoder for data that starts with head, or nil if it needs none.
func decoderFor(head []byte) decoder {
	switch {
	case bgzf.IsBlock(head):
		return newBGZF
	case hasPrefix(head, "\x1f\x8b"):
		return newGzip
	case hasPrefix(head, "\x28\xb5\x2f\xfd"), len(head) > 3 && head[0]>>4 == 5 && hasPrefix(head[1:], "\x2a\x4d\x18"):
		return newZstd
	case hasPrefix(head, "\xfd7zXZ\x00"):
		return newXZ
	case hasPrefix(head, "BZh"):
		return newBzip2
	case hasPrefix(head, "\xff\xfe\x00\x00"):
		return nil // UTF-32, which has its message.
	case hasPrefix(head, "\xff\xfe", ">\x00", "@\x00", ";\x00"):
		return utf16(unicode.LittleEndian)
	case hasPrefix(head, "\xfe\xff", "\x00>", "\x00@", "\x00;"):
		return utf16(unicode.BigEndian)
	}
	return nil
}

func hasPrefix(data []byte, prefixes ...string) bool {
	for _, prefix := range prefixes {
		if len(data) >= len(prefix) && string(data[:len(prefix)]) == prefix {
			return true
		}
	}
	return false
}

// decoded names the format in a decoder's errors, and releases the decoder at the end.
type decoded struct {
	format  string
	r       io.Reader
	release func()
	err     error
}

func (d *decoded) Read(p []byte) (n int, err error) {
	if d.err != nil {
		return 0, d.err
	}
	if n, err = d.r.Read(p); err == io.EOF { //nolint:errorlint // a wrapped EOF is a cut
		if d.err = io.EOF; d.release != nil {
			d.release()
		}
	} else if err != nil {
		d.err = decodingError(d.format, err)
	}
	return n, d.err
}

// damageError is a fault in compressed data.
type damageError struct{ message string }

func (e *damageError) Error() string { return e.message }

func decodingError(format string, err error) error {
	_, isDamage := errors.AsType[*damageError](err)
	_, isIO := errors.AsType[*fs.PathError](err)
	switch {
	case isDamage || isIO || errors.Is(err, bgzf.ErrNoEndBlock):
		return err
	case errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF):
		return &damageError{fmt.Sprintf("the file is cut off: its %s data is truncated", format)}
	}
	return &damageError{fmt.Sprintf("the %s data is damaged: %v", format, err)}
}

// Decoders are dear to make, and inputs can be many.
var gzipReaders, zstdReaders sync.Pool

func newGzip(r io.Reader) io.Reader {
	z, ok := gzipReaders.Get().(*inflate.GzipReader)
	if ok {
		z.Reset(r)
	} else {
		z = inflate.NewGzipReader(r)
	}
	return &decoded{format: "gzip", r: z, release: func() { gzipReaders.Put(z) }}
}

func newBGZF(r io.Reader) io.Reader { return &decoded{format: "BGZF", r: bgzf.NewReader(r)} }

func newZstd(r io.Reader) io.Reader {
	// The window of `zstd --long=31`, the largest that zstd writes.
	const maxWindow = 1 << 31
	var err error
	z, ok := zstdReaders.Get().(*zstd.Decoder)
	if !ok {
		z, err = zstd.NewReader(nil, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow))
	}
	if err == nil {
		err = z.Reset(bufio.NewReader(r))
	}
	if err != nil {
		return &decoded{err: decodingError("zstd", err)}
	}
	return &decoded{format: "zstd", r: z, release: func() { zstdReaders.Put(z) }}
}

func newBzip2(r io.Reader) io.Reader { return &decoded{format: "bzip2", r: bzip2.NewReader(r)} }

func utf16(order unicode.Endianness) decoder {
	return func(r io.Reader) io.Reader { return unicode.UTF16(order, unicode.UseBOM).NewDecoder().Reader(r) }
}

// headSize is enough to tell every format, tar too.
const headSize = 512

// peek returns the first bytes of r, and a reader of all of r.
func peek(r io.Reader) (head []byte, all io.Reader, err error) {
	head = make([]byte, headSize)
	n, err := fill(r, head)
	head = head[:n]
	if errors.Is(err, io.EOF) {
		return head, bytes.NewReader(head), nil
	}
	return head, io.MultiReader(bytes.NewReader(head), r), err
}

// unwrap decodes r, which starts with head, until it is plain. It returns the text and its head.
func unwrap(head []byte, r io.Reader) (textHead []byte, text io.Reader, err error) {
	// A file is often compressed once more on its way, but never endlessly.
	const maxLayers = 4
	for range maxLayers {
		decode := decoderFor(head)
		if decode == nil {
			return head, r, nil
		}
		if head, r, err = peek(decode(r)); err != nil {
			return nil, nil, err
		}
	}
	return nil, nil, errors.New("the file has too many layers of compression")
}
