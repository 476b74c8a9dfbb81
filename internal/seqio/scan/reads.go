package scan

import (
	"encoding/binary"
	"slices"

	"github.com/oligrep/oligrep/internal/hugepage"
)

// Reads collects FASTQ records of the usual kind: four lines that end in LF or CRLF, with as many
// qualities as letters and no white space among either, followed at once by another '@'.
type Reads struct {
	Letters []byte
	// Ends holds each record's end in Letters, Starts the index of its '@' in the text.
	Ends, Starts []int32
}

// Take appends the records from the '@' at text[at] on, and returns where the first that it
// left starts. It may leave a usual record near the end of the text.
func (r *Reads) Take(text []byte, at int) int {
	const batch = 256
	r.Letters = hugepage.Grow(r.Letters, len(text)-at+Slack)
	for {
		n := len(r.Ends)
		ends, starts := slices.Grow(r.Ends, batch), slices.Grow(r.Starts, batch)
		count, next := reads(r.Letters[:cap(r.Letters)], text, ends[n:n+batch], starts[n:n+batch], len(r.Letters), at)
		r.Ends, r.Starts, at = ends[:n+count], starts[:n+count], next
		if count > 0 {
			r.Letters = r.Letters[:r.Ends[n+count-1]]
		}
		if count < batch {
			return at
		}
	}
}

func readsPortable(letters, text []byte, ends, starts []int32, written, read int) (count, next int) {
	for ; count < len(ends); count++ {
		sequence := nextLine(text, read+LineEnd(text[read:]))
		length := countLetters(text[sequence:])
		plus := nextLine(text, sequence+length)
		if plus == len(text) || text[plus] != '+' || text[sequence] == '+' || text[sequence] == '@' {
			break
		}
		quality := nextLine(text, plus+LineEnd(text[plus:]))
		if countLetters(text[quality:]) != length {
			break
		}
		end := nextLine(text, quality+length)
		if end == len(text) || text[end] != '@' {
			break
		}
		written += copy(letters[written:], text[sequence:sequence+length])
		ends[count], starts[count], read = int32(written), int32(read), end
	}
	return count, read
}

// nextLine steps over the LF or CRLF at text[at]. Without one it returns len(text).
func nextLine(text []byte, at int) int {
	if at < len(text) && text[at] == '\r' {
		at++
	}
	if at < len(text) && text[at] == '\n' {
		return at + 1
	}
	return len(text)
}

// countLetters returns the number of letters with which text begins.
func countLetters(text []byte) int {
	n := 0
	for n+8 <= len(text) && unprintable(binary.LittleEndian.Uint64(text[n:])) == 0 {
		n += 8
	}
	for n < len(text) && IsLetter(text[n]) {
		n++
	}
	return n
}
