package report

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const maxLine = 16 << 20

var errLongLine = fmt.Errorf("a line of more than %d MiB", maxLine>>20)

// lineReader reads UTF-8, or UTF-16 with a byte-order mark, with any system's line ends.
type lineReader struct {
	scanner *bufio.Scanner
	// number is that of the line last read, or that could not be read.
	number int
}

func newLineReader(r io.Reader) lineReader {
	scanner := bufio.NewScanner(transform.NewReader(r, unicode.BOMOverride(transform.Nop)))
	scanner.Buffer(nil, maxLine)
	scanner.Split(new(lineSplitter).split)
	return lineReader{scanner: scanner}
}

func (l *lineReader) next() (string, error) {
	more := l.scanner.Scan()
	err := l.scanner.Err()
	if !more && err == nil {
		return "", io.EOF
	}
	l.number++
	if errors.Is(err, bufio.ErrTooLong) {
		err = errLongLine
	}
	return strings.TrimPrefix(asUTF8(l.scanner.Text()), "\ufeff"), err // joined files have marks inside
}

// asUTF8 reads bytes that are not UTF-8 as Latin-1, as the JSON format does. Names then stay apart.
func asUTF8(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	var valid strings.Builder
	for text != "" {
		letter, size := utf8.DecodeRuneInString(text)
		if size == 1 {
			letter = rune(text[0])
		}
		valid.WriteRune(letter)
		text = text[size:]
	}
	return valid.String()
}

// lineSplitter remembers how much of a line it has searched, or long lines would take quadratic time.
type lineSplitter struct{ searched int }

func (s *lineSplitter) split(data []byte, atEOF bool) (advance int, line []byte, err error) {
	end := len(data)
	if i := bytes.IndexAny(data[s.searched:], "\r\n"); i >= 0 {
		end = s.searched + i
	}
	rest := data[end:]
	if len(data) == 0 || (!atEOF && (len(rest) == 0 || string(rest) == "\r")) {
		s.searched = end
		return 0, nil, nil
	}
	s.searched = 0
	if bytes.HasPrefix(rest, []byte("\r\n")) {
		return end + 2, data[:end], nil
	}
	return min(end+1, len(data)), data[:end], nil
}
