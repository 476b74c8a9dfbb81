package scan

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// AppendLineEnds appends, for each LF or CRLF in text, its index and the index after it.
// It also reports whether all of text is ASCII.
func AppendLineEnds(ends []int32, text []byte) (_ []int32, isASCII bool) {
	// A kernel takes whole windows, and writes a little beyond what it finds.
	const window, piece, slack = 64, 4096, 16
	var high, returns uint64
	first := len(ends)
	for at := 0; at < len(text); {
		size, find := min(piece, len(text)-at)&^(window-1), lineEnds
		if size == 0 {
			size, find = len(text)-at, lineEndsPortable
		}
		ends = slices.Grow(ends, 2*size+slack)
		count, moreHigh, moreReturns := find(ends[len(ends):cap(ends)], text[at:at+size], at)
		ends, high, returns, at = ends[:len(ends)+count], high|moreHigh, returns|moreReturns, at+size
	}
	for i := first; returns != 0 && i < len(ends); i += 2 {
		if end := ends[i]; end > 0 && text[end-1] == '\r' {
			ends[i]--
		}
	}
	return ends, high == 0
}

// lineEndsPortable lists the LFs of text that starts at the index at.
// high is 0 if all of it is ASCII, and returns is 0 if it has no CR.
func lineEndsPortable(ends []int32, text []byte, at int) (count int, high, returns uint64) {
	returns = uint64(bytes.IndexByte(text, '\r') + 1)
	for i := 0; ; count += 2 {
		found := bytes.IndexByte(text[i:], '\n')
		if found < 0 {
			break
		}
		i += found + 1
		ends[count], ends[count+1] = int32(at+i-1), int32(at+i)
	}
	for ; len(text) >= 8; text = text[8:] {
		high |= binary.LittleEndian.Uint64(text)
	}
	for _, b := range text {
		high |= uint64(b)
	}
	return count, high & tops, returns
}
