package inflate

import (
	"bufio"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"strings"
)

const (
	inputSize = 64 << 10

	magic         = "\x1f\x8b"
	methodDeflate = 8
)

// The flags of a member's header.
const (
	_ = 1 << iota // the data is probably text
	hasHeaderCRC
	hasExtra
	hasName
	hasComment
	firstReservedFlag
)

var (
	errNotGzip  = errors.New("the data is not in gzip format")
	errTrailing = errors.New("the gzip data is followed by something that is not gzip")
	errHeader   = corrupt("a gzip header is invalid")
	errChecksum = corrupt("its checksum does not match")
	errLength   = corrupt("its length does not match")
)

// A GzipReader reads every member of a gzip file, and checks the CRC and length of each.
// A file cut short, even to nothing, gives io.ErrUnexpectedEOF. Only zeros may follow the last member.
type GzipReader struct {
	source  *bufio.Reader
	stream  *stream
	library library

	body      io.Reader // stream or library within a member, nil between members
	started   bool      // a member has been seen
	crc, size uint32    // of the header or body so far
	field     [10]byte
	err       error
}

// NewGzipReader returns a reader of the data compressed in r. It reads nothing until the first Read.
func NewGzipReader(r io.Reader) *GzipReader {
	z := new(GzipReader)
	z.Reset(r)
	return z
}

// Reset makes z read from r, keeping its buffers.
func (z *GzipReader) Reset(r io.Reader) {
	if z.source == nil {
		z.source = bufio.NewReaderSize(nil, inputSize)
	}
	z.source.Reset(r)
	z.body, z.started, z.err = nil, false, nil
}

// Read may use all of p as scratch space. It is fastest when p holds 128 KiB or more.
func (z *GzipReader) Read(p []byte) (n int, err error) {
	for n == 0 && len(p) > 0 && z.err == nil {
		if z.body == nil {
			z.err = z.startMember()
		} else {
			n, z.err = z.readBody(p)
		}
	}
	return n, z.err
}

func (z *GzipReader) startMember() error {
	next, err := z.source.Peek(len(magic))
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		return err
	case z.started && (len(next) == 0 || next[0] == 0):
		return z.skipPadding()
	case strings.HasPrefix(magic, string(next)):
		z.started = true
	case z.started:
		return errTrailing
	default:
		return errNotGzip
	}
	if err := z.skipHeader(); err != nil {
		return err
	}
	z.startBody()
	return nil
}

// skipPadding reads the zeros with which tape and block devices end a file.
func (z *GzipReader) skipPadding() error {
	for {
		if b, err := z.source.ReadByte(); err != nil {
			return err
		} else if b != 0 {
			return errTrailing
		}
	}
}

func (z *GzipReader) skipHeader() error {
	z.crc = 0
	fixed := z.readField(10)
	method, flags := fixed[2], fixed[3]
	valid := method == methodDeflate && flags < firstReservedFlag
	if valid && flags&hasExtra != 0 {
		for left := int(binary.LittleEndian.Uint16(z.readField(2))); left > 0; left -= len(z.field) {
			z.readField(min(left, len(z.field)))
		}
	}
	for _, text := range []byte{hasName, hasComment} {
		for more := valid && flags&text != 0; more; {
			more = z.readField(1)[0] != 0
		}
	}
	if want := uint16(z.crc); valid && flags&hasHeaderCRC != 0 {
		valid = binary.LittleEndian.Uint16(z.readField(2)) == want
	}
	if z.err == nil && !valid {
		return errHeader
	}
	return z.err
}

// readField reads n bytes of a header or trailer. If it cannot, it sets z.err and returns zeros.
func (z *GzipReader) readField(n int) []byte {
	field := z.field[:n]
	if z.err == nil {
		if _, z.err = io.ReadFull(z.source, field); errors.Is(z.err, io.EOF) {
			z.err = io.ErrUnexpectedEOF
		}
	}
	if z.err != nil {
		clear(field)
	}
	z.crc = crc32.Update(z.crc, crc32.IEEETable, field)
	return field
}

func (z *GzipReader) startBody() {
	z.crc, z.size = 0, 0
	loop := chooseLoop()
	if loop == nil {
		z.library.reset(z.source)
		z.body = &z.library
		return
	}
	if z.stream == nil {
		z.stream = new(stream)
	}
	z.stream.reset(z.source, loop)
	z.body = z.stream
}

func (z *GzipReader) readBody(p []byte) (int, error) {
	n, err := z.body.Read(p)
	z.crc = crc32.Update(z.crc, crc32.IEEETable, p[:n])
	z.size += uint32(n)
	if errors.Is(err, io.EOF) {
		z.body = nil
		err = z.checkTrailer(z.crc, z.size)
	}
	return n, err
}

func (z *GzipReader) checkTrailer(crc, size uint32) error {
	switch trailer := z.readField(8); {
	case z.err != nil:
		return z.err
	case binary.LittleEndian.Uint32(trailer) != crc:
		return errChecksum
	case binary.LittleEndian.Uint32(trailer[4:]) != size:
		return errLength
	}
	return nil
}
