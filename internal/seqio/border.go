package seqio

import (
	"bytes"
	"io"
	"slices"

	"github.com/oligrep/oligrep/internal/seqio/scan"
)

// border is where one shard of a file ends and the next begins. Both work it out alike.
type border struct {
	at position
	// inside and after are set if the border cuts a FASTA record. They go to the later and the
	// earlier shard.
	inside *opening
	after  []byte
}

// firstWindow is the number of bytes that are read first on each side of a border.
const firstWindow = 16 << 10

// canSplit reports whether records can be told from anywhere in the file.
func (f *file) canSplit() bool {
	return (f.format == FASTA || f.format == FASTQ) && f.canSeek() && (f.format == FASTA || !f.isWrapped())
}

// isWrapped reports whether a FASTQ file starts with other records than those of four lines.
// Qualities could then pass for a record.
func (f *file) isWrapped() bool {
	lines := newLineWalker(f.textFrom(0))
	for range 100 {
		read := [4]line{lines.next(), lines.next(), lines.next(), lines.next()}
		if !isRead(read) {
			return !read[0].missing
		}
	}
	return false
}

// isRead reports whether four lines are a FASTQ record. In a file of such records, no other four are.
func isRead(lines [4]line) bool {
	return lines[0].first == '@' && lines[2].first == '+' && lines[1].length == lines[3].length
}

// borderNear returns the border for an offset in the file. A later offset never has an earlier border.
func (f *file) borderNear(offset int64, options *Options) (border, error) {
	offset, err := f.align(offset)
	if err != nil {
		return border{}, err
	}
	if f.format == FASTA && !options.readsThrough() {
		return f.borderInFASTA(offset, options.Margin)
	}
	lines := newLineWalker(f.textFrom(offset))
	lines.next() // This line may have begun before offset.
	var start line
	if f.format == FASTA {
		start = lines.nextHeader()
	} else {
		start = lines.nextRead()
	}
	if lines.err != nil {
		return border{}, lines.err
	}
	at, err := f.locate(offset, start.start)
	return border{at: at}, err
}

// borderInFASTA cuts a record near offset, unless one of its ends is within margin letters.
func (f *file) borderInFASTA(offset int64, margin int) (border, error) {
	b, err := f.lookBehind(offset, margin)
	if err != nil || b.inside == nil {
		return b, err
	}
	for size := int64(firstWindow + 2*margin); ; size *= 4 {
		text, err := io.ReadAll(io.LimitReader(f.textFrom(b.at.offset), int64(b.at.index)+size))
		if err != nil {
			return border{}, err
		}
		text = text[b.at.index:]
		after, end := readForwards(text, b.inside.lineStart, margin)
		if len(after) > margin {
			b.after = after[:margin]
			return b, nil
		}
		if end < len(text) || int64(len(text)) < size {
			at, err := f.locate(b.at.offset, int64(b.at.index+end))
			return border{at: at}, err
		}
	}
}

// lookBehind reads ever more text before offset, until readBackwards has enough.
func (f *file) lookBehind(offset int64, margin int) (border, error) {
	for size := int64(firstWindow + 2*margin); ; size = max(2*size, min(16*size, MaxHeader+firstWindow)) {
		from, err := f.align(max(offset-size, 0))
		if err != nil {
			return border{}, err
		}
		text, err := f.textBetween(position{offset: from}, position{offset: offset})
		if err != nil {
			return border{}, err
		}
		index, inside, found := readBackwards(text, from == 0, margin)
		if found || from == 0 {
			at, err := f.locate(from, int64(index))
			return border{at: at, inside: inside}, err
		}
	}
}

// readBackwards finds a border for the end of text. It is inside the record if that has more than
// margin letters by then, though not inside a comment, and otherwise at the record's start.
func readBackwards(text []byte, startsFile bool, margin int) (index int, inside *opening, found bool) {
	var reversed []byte
	index = len(text)
	for end := len(text); end >= 0; {
		start := bytes.LastIndexByte(text[:end], '\n') + 1
		start += bytes.LastIndexByte(text[start:end], '\r') + 1
		first := firstByte(text[start:end])
		if start == 0 && !startsFile {
			// The line's start is out of sight, but only a sequence can be this long.
			if first = 0; end <= MaxHeader+1 {
				break
			}
		}
		switch {
		case first == '>':
			return start, nil, true
		case first == ';' && end == len(text):
			index = start
		case first != ';':
			for i := end - 1; i >= start && len(reversed) <= margin; i-- {
				if scan.IsLetter(text[i]) {
					reversed = append(reversed, text[i])
				}
			}
		}
		if len(reversed) > margin {
			slices.Reverse(reversed)
			lineStart := startsLine(text[:index], true)
			return index, &opening{before: reversed[1:], offset: -int64(margin), unplaced: true, lineStart: lineStart}, true
		}
		end = start - 1
	}
	return 0, nil, false
}

// readForwards returns the letters with which text goes on with a record, until it has more than
// margin or comes to the line of the next header, at end.
func readForwards(text []byte, lineStart bool, margin int) (letters []byte, end int) {
	for ; end < len(text) && len(letters) <= margin; lineStart = true {
		line := text[end:][:scan.LineEnd(text[end:])]
		first := firstByte(line)
		if lineStart && first == '>' {
			break
		}
		for i := 0; i < len(line) && len(letters) <= margin && (!lineStart || first != ';'); i++ {
			if scan.IsLetter(line[i]) {
				letters = append(letters, line[i])
			}
		}
		end = min(end+len(line)+1, len(text))
	}
	return letters, end
}

// firstByte returns the first byte of a line that is not padding, or 0.
func firstByte(line []byte) byte {
	if line = trimStart(line); len(line) > 0 {
		return line[0]
	}
	return 0
}
