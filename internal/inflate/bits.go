package inflate

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
)

// A bitReader reads bits, lowest first. Past the end of its input it reads zeros, and err says so.
type bitReader struct {
	data    []byte
	bit     int           // how much of data has been read
	source  *bufio.Reader // nil, or the reader whose buffer data is
	drained bool          // source has no more to give
	failure error         // why, unless it simply ended
}

// peek returns the next 57 bits or more.
func (r *bitReader) peek() uint64 {
	if r.bit>>3+8 > len(r.data) {
		return r.peekAtEdge()
	}
	return binary.LittleEndian.Uint64(r.data[r.bit>>3:]) >> (r.bit & 7)
}

func (r *bitReader) peekAtEdge() uint64 {
	var word [8]byte
	copy(word[:], r.ahead())
	return binary.LittleEndian.Uint64(word[:]) >> (r.bit & 7)
}

func (r *bitReader) take(count int) int {
	value := r.peek() & (1<<count - 1)
	r.bit += count
	return int(value)
}

// ahead returns the bytes at hand, from the one being read: at least eight, if the input has them.
func (r *bitReader) ahead() []byte {
	if r.bit>>3+8 > len(r.data) && r.source != nil && !r.drained {
		r.release()
		if _, err := r.source.Peek(8); err != nil {
			r.drained = true
			if !errors.Is(err, io.EOF) {
				r.failure = err
			}
		}
		r.data, _ = r.source.Peek(r.source.Buffered())
	}
	return r.data[min(r.bit>>3, len(r.data)):]
}

// align skips to the start of a byte.
func (r *bitReader) align() { r.bit = (r.bit + 7) &^ 7 }

// release moves source past the whole bytes that have been read.
func (r *bitReader) release() {
	_, _ = r.source.Discard(r.bit >> 3) // They are in its buffer.
	r.data, r.bit = nil, r.bit&7
}

// err reports a source that failed, or a read past the end.
func (r *bitReader) err() error {
	if r.failure == nil && r.bit > 8*len(r.data) {
		return io.ErrUnexpectedEOF
	}
	return r.failure
}
