package bgzf

import (
	"bytes"
	"errors"
	"io"
)

// File is a BGZF file that can be read anywhere.
type File struct {
	io.ReaderAt
	Size int64
}

// IsComplete reports whether the file ends with the end block.
func (f File) IsComplete() bool {
	tail := make([]byte, len(endBlock))
	n, _ := f.ReadAt(tail, max(f.Size-int64(len(tail)), 0))
	return string(tail[:n]) == endBlock
}

// NextBlock returns the offset of the first block at or after offset, or the file's size.
// Twelve fixed bytes and the next block's header tell it from compressed data.
func (f File) NextBlock(offset int64) (int64, error) {
	window := make([]byte, 2*maxBlock+headerSize)
	for ; offset < f.Size; offset += maxBlock {
		n, err := f.ReadAt(window, offset)
		if err != nil && !errors.Is(err, io.EOF) {
			return 0, err
		}
		for at := 0; at < min(n, maxBlock); at++ {
			skip := bytes.Index(window[at:n], []byte(magic))
			if at += skip; skip < 0 || at >= maxBlock {
				break
			}
			if !IsBlock(window[at:n]) {
				continue
			}
			next := at + packedSize(window[at:])
			if offset+int64(next) == f.Size || next < n && IsBlock(window[next:n]) {
				return offset + int64(at), nil
			}
		}
	}
	return f.Size, nil
}

// Locate returns the block that holds the byte which lies skip bytes of text after the start of
// the block at offset, and the byte's index in it. The end of the text is at the file's size.
func (f File) Locate(offset, skip int64) (block int64, index int, err error) {
	blocks := Splitter{R: io.NewSectionReader(f, offset, f.Size-offset), Offset: offset}
	var packed []byte
	for block = offset; block < f.Size; block = blocks.Offset {
		if packed, err = blocks.Append(packed[:0]); err != nil {
			return 0, 0, err
		}
		if skip < int64(TextSize(packed)) {
			return block, int(skip), nil
		}
		skip -= int64(TextSize(packed))
	}
	return f.Size, 0, nil
}
