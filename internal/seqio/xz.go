package seqio

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"

	"github.com/ulikunitz/xz"
)

func newXZ(r io.Reader) io.Reader {
	tail := &xzTail{r: r}
	z, err := xz.NewReader(bufio.NewReaderSize(tail, 64<<10))
	if err != nil {
		return &decoded{err: decodingError("xz", err)}
	}
	return &decoded{format: "xz", r: xzReader{z, tail}}
}

// xzReader insists on the stream footer, as the library takes a cut between blocks for the end.
type xzReader struct {
	*xz.Reader
	tail *xzTail
}

func (r xzReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	if errors.Is(err, io.EOF) && !r.tail.isFooter() {
		err = io.ErrUnexpectedEOF
	}
	return n, err
}

// xzTail remembers the last bytes read from r, without the zeros that may pad a stream.
type xzTail struct {
	r     io.Reader
	last  [12]byte
	zeros int
}

func (t *xzTail) Read(p []byte) (int, error) {
	n, err := t.r.Read(p)
	data := bytes.TrimRight(p[:n], "\x00")
	if len(data) > 0 {
		var zeros [len(t.last)]byte
		t.push(zeros[:min(t.zeros, len(zeros))])
		t.push(data[max(len(data)-len(t.last), 0):])
		t.zeros = 0
	}
	t.zeros += n - len(data)
	return n, err
}

func (t *xzTail) push(data []byte) {
	kept := copy(t.last[:], t.last[len(data):])
	copy(t.last[kept:], data)
}

func (t *xzTail) isFooter() bool {
	return string(t.last[10:]) == "YZ" && binary.LittleEndian.Uint32(t.last[:]) == crc32.ChecksumIEEE(t.last[4:10])
}
