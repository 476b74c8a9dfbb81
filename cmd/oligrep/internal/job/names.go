package job

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// ReadNames reads a list of file names, one a line or as find -print0 writes them.
func ReadNames(list string) ([]string, error) {
	file, err := Open(list)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	names, err := parseNames(file)
	return names, describe(list, err)
}

func parseNames(list io.Reader) (names []string, err error) {
	lines := bufio.NewScanner(transform.NewReader(list, unicode.BOMOverride(transform.Nop)))
	lines.Split(splitNames)
	for lines.Scan() {
		name := strings.TrimSpace(lines.Text())
		if len(names) == 0 && strings.HasPrefix(name, ">") {
			return nil, errors.New("it holds sequences, not a list of files")
		}
		if name != "" {
			names = append(names, unquoted(name))
		}
	}
	if err = lines.Err(); errors.Is(err, bufio.ErrTooLong) {
		err = errors.New("a line is too long for a file's name")
	} else if err == nil && len(names) == 0 {
		err = errors.New("the list names no file")
	}
	return names, err
}

func splitNames(data []byte, atEOF bool) (advance int, name []byte, err error) {
	if end := bytes.IndexAny(data, "\n\r\x00"); end >= 0 {
		return end + 1, data[:end], nil
	}
	return bufio.ScanLines(data, atEOF)
}

// unquoted drops the quotes in which Windows and spreadsheets copy a path.
func unquoted(name string) string {
	if last := len(name) - 1; last > 1 && name[0] == '"' && name[last] == '"' {
		return name[1:last]
	}
	return name
}
