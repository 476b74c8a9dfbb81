// Package bgzf reads blocked gzip, whose blocks can be found and inflated independently.
// The format is in section 4.1 of the Sequence Alignment/Map Format Specification.
package bgzf

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"slices"

	"github.com/oligrep/oligrep/internal/inflate"
)

const (
	headerSize  = 18
	trailerSize = 8
	// maxBlock bounds a block's size, packed or not.
	maxBlock = 1 << 16

	magic      = "\x1f\x8b\x08\x04"
	extraField = "\x06\x00BC\x02\x00"
	endBlock   = magic + "\x00\x00\x00\x00\x00\xff" + extraField + "\x1b\x00\x03\x00\x00\x00\x00\x00\x00\x00\x00\x00"
)

var (
	// ErrNotBlock says that something else, such as plain gzip, follows the blocks.
	ErrNotBlock = errors.New("expected a BGZF block")
	// ErrNoEndBlock says that the input ends between two blocks.
	ErrNoEndBlock = errors.New("the file is cut off: it lacks the BGZF end block")

	errSize     = errors.New("a block has an impossible size")
	errChecksum = errors.New("a block's checksum is wrong")
)

// IsBlock reports whether data starts with a block's header.
func IsBlock(data []byte) bool {
	return len(data) >= headerSize && string(data[:4]) == magic && string(data[10:16]) == extraField
}

func packedSize(header []byte) int { return int(binary.LittleEndian.Uint16(header[16:])) + 1 }

// TextSize returns the inflated size of the last block in packed.
func TextSize(packed []byte) int { return int(binary.LittleEndian.Uint32(packed[len(packed)-4:])) }

// Splitter cuts a stream into blocks without inflating them.
type Splitter struct {
	// R is the stream. After ErrNotBlock it holds all that follows the blocks.
	R io.Reader
	// Offset counts the bytes of the blocks read.
	Offset int64

	mayEnd bool
}

// Append appends the next block to packed. It returns io.EOF only after an end block.
func (s *Splitter) Append(packed []byte) ([]byte, error) {
	block := slices.Grow(packed, maxBlock)
	packed, block = block, block[len(block):][:maxBlock]
	n, err := io.ReadFull(s.R, block[:headerSize])
	switch {
	case errors.Is(err, io.EOF) && !s.mayEnd:
		return packed, ErrNoEndBlock
	case err != nil:
		return packed, err
	case !IsBlock(block):
		s.R = io.MultiReader(bytes.NewReader(bytes.Clone(block[:n])), s.R)
		return packed, ErrNotBlock
	case packedSize(block) < headerSize+trailerSize:
		return packed, errSize
	}
	block = block[:packedSize(block)]
	if _, err := io.ReadFull(s.R, block[headerSize:]); errors.Is(err, io.EOF) {
		return packed, io.ErrUnexpectedEOF
	} else if err != nil {
		return packed, err
	}
	if binary.LittleEndian.Uint32(block[len(block)-4:]) > maxBlock {
		return packed, errSize
	}
	s.Offset += int64(len(block))
	s.mayEnd = TextSize(block) == 0
	return packed[:len(packed)+len(block)], nil
}

// AtEndBlock reports whether the last block read was an end block.
func (s *Splitter) AtEndBlock() bool { return s.mayEnd }

// Inflater inflates blocks. Its zero value is ready.
type Inflater struct{ decoder *inflate.Decoder }

// Append appends to text what the blocks that a Splitter put into packed hold.
func (f *Inflater) Append(text, packed []byte) ([]byte, error) {
	if f.decoder == nil {
		f.decoder = new(inflate.Decoder)
	}
	for len(packed) > 0 {
		block := packed[:packedSize(packed)]
		size, trailer := TextSize(block), len(block)-trailerSize
		text = slices.Grow(text, size)
		part := text[len(text):][:size:size]
		if err := f.decoder.Block(part, block[headerSize:trailer]); err != nil {
			return text, err
		}
		if crc32.ChecksumIEEE(part) != binary.LittleEndian.Uint32(block[trailer:]) {
			return text, errChecksum
		}
		text, packed = text[:len(text)+size], packed[len(block):]
	}
	return text, nil
}

// Reader inflates one block after another.
type Reader struct {
	blocks               Splitter
	inflater             Inflater
	packed, text, unread []byte
}

// NewReader returns a reader of the text in the blocks of r.
func NewReader(r io.Reader) *Reader { return &Reader{blocks: Splitter{R: r}} }

func (r *Reader) Read(p []byte) (n int, err error) {
	for len(r.unread) == 0 {
		if r.packed, err = r.blocks.Append(r.packed[:0]); err != nil {
			return 0, err
		}
		if r.text, err = r.inflater.Append(r.text[:0], r.packed); err != nil {
			return 0, err
		}
		r.unread = r.text
	}
	n = copy(p, r.unread)
	r.unread = r.unread[n:]
	return n, nil
}
