package seqio

import (
	"errors"
	"io"
	"slices"

	"github.com/oligrep/oligrep/internal/hugepage"
	"github.com/oligrep/oligrep/internal/seqio/bgzf"
)

// Buffer holds one block on its way from a file to a chunk. Its zero value is ready.
type Buffer struct {
	block
	// space and packed keep their memory from block to block.
	space, packed     []byte
	inflater          bgzf.Inflater
	chunk, mate, view Chunk
	early             earlyReads
	regions           *Selection
	margin            int
}

// block is a piece of a file's text, and how to get it.
type block struct {
	text []byte
	err  error
	// begins and ends are set on a stretch's first and last block, last on the file's last.
	begins, ends *stretch
	last         bool
	// foreign is set on a block that is parsed only to reach this shard's.
	foreign bool
	// fileBytes counts the bytes of the file that the block used up.
	fileBytes int64

	// file is set if text is still to be read from it at offset.
	file   io.ReaderAt
	offset int64
	// Of the inflatedSize bytes in the packed blocks, trimStart and trimEnd lie outside the stretch.
	inflatedSize, trimStart, trimEnd int
}

// FileBytes returns the number of bytes of the file that the claimed block stands for.
func (b *Buffer) FileBytes() int64 { return b.fileBytes }

// Load reads or inflates the claimed block. Any number of buffers may load at once.
func (b *Buffer) Load() {
	switch {
	case b.err != nil:
	case b.file != nil:
		if n, err := b.file.ReadAt(b.text, b.offset); n < len(b.text) {
			if b.err = err; errors.Is(err, io.EOF) {
				b.err = errors.New("the file shrank while it was read")
			}
		}
	case len(b.packed) > 0:
		var err error
		if b.space, err = b.inflater.Append(b.reserve(b.inflatedSize)[:0], b.packed); err != nil {
			b.err = decodingError("BGZF", err)
			return
		}
		b.text = b.space[b.trimStart : len(b.space)-b.trimEnd]
	}
}

func (b *Buffer) reserve(size int) []byte {
	b.space = hugepage.Grow(b.space[:0], size)
	return b.space[:size]
}

// source hands out the blocks of a stretch.
type source interface {
	// claim describes in b about size bytes of text, and reports whether they are the last.
	claim(b *Buffer, size int) (last bool)
}

// plainSource is a range of an uncompressed file. Claiming does no I/O.
type plainSource struct {
	file    io.ReaderAt
	at, end int64
}

func (s *plainSource) claim(b *Buffer, size int) bool {
	b.fileBytes = min(int64(size), s.end-s.at)
	b.text, b.file, b.offset = b.reserve(int(b.fileBytes)), s.file, s.at
	s.at += b.fileBytes
	return s.at == s.end
}

// streamSource is text that can only be read in order. Claiming does all the work.
type streamSource struct {
	text io.Reader
	// expected, if not 0, is a guess at the size, so that a small file needs no large buffer.
	expected int64
}

func (s *streamSource) claim(b *Buffer, size int) bool {
	room := size
	if s.expected > 0 {
		room, s.expected = int(min(s.expected, int64(size))), 0
	}
	b.text = b.reserve(room)
	n, err := fill(s.text, b.text)
	if err == nil && room < size {
		b.space = slices.Grow(b.text, size-room)
		b.text = b.space[:size]
		n, err = fill(s.text, b.text[room:])
		n += room
	}
	if b.text = b.text[:n]; !errors.Is(err, io.EOF) {
		b.err = err
	}
	return err != nil
}

// fill is io.ReadFull, except that it keeps the end of r apart from r's own io.ErrUnexpectedEOF.
func fill(r io.Reader, p []byte) (n int, err error) {
	for n < len(p) && err == nil {
		var more int
		more, err = r.Read(p[n:])
		n += more
	}
	return n, err
}

// bgzfSource is a range of BGZF blocks. Claiming reads them, and loading inflates them.
type bgzfSource struct {
	blocks bgzf.Splitter
	skip   int
	// end is nil to read up to the end of the stream.
	end *position
	// rest is set once plain gzip follows the blocks.
	rest source
}

func (s *bgzfSource) claim(b *Buffer, size int) bool {
	if s.rest != nil {
		return s.rest.claim(b, size)
	}
	b.trimStart, s.skip = s.skip, 0
	for b.inflatedSize < size && len(b.packed) < max(size, defaultBlock) {
		at := s.blocks.Offset
		if s.end != nil && !(position{at, 0}).before(*s.end) {
			return true
		}
		var err error
		if b.packed, err = s.blocks.Append(b.packed); err != nil {
			return s.stop(b, err)
		}
		if s.end != nil {
			b.fileBytes += s.blocks.Offset - at
			if at == s.end.offset {
				b.trimEnd = bgzf.TextSize(b.packed) - s.end.index
				return true
			}
		}
		b.inflatedSize += bgzf.TextSize(b.packed)
	}
	return false
}

// stop deals with what follows the last block, and reports whether the text ends there.
func (s *bgzfSource) stop(b *Buffer, err error) bool {
	switch {
	case errors.Is(err, bgzf.ErrNotBlock) && s.end == nil && s.blocks.AtEndBlock():
		s.rest = &streamSource{text: newGzip(s.blocks.R)}
		return false
	case !errors.Is(err, io.EOF):
		b.err = decodingError("BGZF", err)
	}
	return true
}
