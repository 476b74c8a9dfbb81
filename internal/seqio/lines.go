package seqio

import (
	"bufio"
	"errors"
	"io"

	"github.com/oligrep/oligrep/internal/seqio/scan"
)

// line is the outline of a line of any length.
type line struct {
	start, length int64
	// first is the first byte that is not padding, or 0.
	first byte
	// missing is set past the end of the text, which is then at start.
	missing bool
}

// lineWalker outlines the lines of a text.
type lineWalker struct {
	text *bufio.Reader
	at   int64
	err  error
}

func newLineWalker(text io.Reader) *lineWalker {
	return &lineWalker{text: bufio.NewReaderSize(text, firstWindow)}
}

func (w *lineWalker) next() line {
	l := line{start: w.at, missing: true}
	for text := w.buffered(); len(text) > 0; text = w.buffered() {
		end := scan.LineEnd(text)
		if l.missing, l.length = false, l.length+int64(end); l.first == 0 {
			l.first = firstByte(text[:end])
		}
		if end == len(text) {
			w.skip(end)
			continue
		}
		isCR := text[end] == '\r'
		if w.skip(end + 1); isCR && hasPrefix(w.buffered(), "\n") {
			w.skip(1)
		}
		break
	}
	return l
}

// nextHeader returns the next line that starts a FASTA record.
func (w *lineWalker) nextHeader() line {
	for {
		if l := w.next(); l.missing || l.first == '>' {
			return l
		}
	}
}

// nextRead returns the next line that starts a four-line FASTQ record.
func (w *lineWalker) nextRead() line {
	lines := [4]line{w.next(), w.next(), w.next(), w.next()}
	for !lines[0].missing && !isRead(lines) {
		lines = [4]line{lines[1], lines[2], lines[3], w.next()}
	}
	return lines[0]
}

// buffered returns the next bytes, or none at the end or after an error.
func (w *lineWalker) buffered() []byte {
	if _, err := w.text.Peek(1); err != nil && !errors.Is(err, io.EOF) {
		w.err = err
	}
	text, _ := w.text.Peek(w.text.Buffered())
	return text
}

func (w *lineWalker) skip(n int) {
	n, _ = w.text.Discard(n)
	w.at += int64(n)
}
