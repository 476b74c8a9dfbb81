package report

import (
	"bufio"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
)

// maxPreamble is how many lines, such as a title, may stand above the header.
const maxPreamble = 10

// rowReader reads hits from a table with a header, or from JSON lines.
type rowReader struct {
	lines  lineReader
	layout layout
	// header holds the table's first row, or the keys of the latest JSON object.
	header []string
	// separator is 0 for JSON lines.
	separator rune

	fields []string
	buffer *bufio.Reader
	hit    hit
}

func newRowReader(r io.Reader) *rowReader {
	return &rowReader{lines: newLineReader(r), buffer: bufio.NewReader(nil)}
}

// next returns a hit that is valid until the next call, or io.EOF.
func (r *rowReader) next() (*hit, error) {
	for {
		line, err := r.nextLine()
		switch {
		case err != nil:
		case r.separator != 0:
			err = r.splitRow(line)
		case r.header != nil || strings.HasPrefix(strings.TrimSpace(line), "{"):
			err = r.splitObject(line)
		default:
			err = r.findHeader(line)
		}
		if err != nil {
			return nil, err
		}
		// Files joined with cat repeat their header.
		if !blank(r.fields) && !slices.Equal(r.fields, r.header) {
			return &r.hit, r.layout.parse(r.fields, &r.hit)
		}
	}
}

func (r *rowReader) nextLine() (string, error) {
	for {
		if line, err := r.lines.next(); err != nil || strings.TrimSpace(line) != "" {
			return line, err
		}
	}
}

// findHeader looks for the header in line and the few after it.
func (r *rowReader) findHeader(line string) error {
	first := r.lines.number
	for range maxPreamble {
		if err := r.tryHeader(line); !errors.Is(err, errNoHeader) {
			return err
		}
		if strings.Contains(line, "\t+\t") || strings.Contains(line, "\t-\t") {
			break // a row, which must not be passed over as a title
		}
		var err error
		if line, err = r.nextLine(); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
	}
	r.lines.number = first
	return errNoHeader
}

func (r *rowReader) tryHeader(line string) (err error) {
	for _, separator := range "\t,;" {
		r.separator = separator
		if r.split(line) != nil || len(r.fields) < 2 {
			continue
		}
		if r.layout, err = newLayout(r.fields); !errors.Is(err, errNoHeader) {
			r.header = slices.Clone(r.fields)
			return err
		}
	}
	return errNoHeader
}

// splitRow splits the row that begins with line. In CSV, a quote goes on over line ends.
func (r *rowReader) splitRow(line string) error {
	const maxRowLines = 100
	first := r.lines.number
	for r.separator != '\t' && strings.Count(line, `"`)%2 == 1 {
		more, err := r.lines.next()
		if errors.Is(err, io.EOF) || r.lines.number-first > maxRowLines {
			r.lines.number = first
			return errors.New("a quote is not closed")
		} else if err != nil {
			return err
		}
		line += "\n" + more
	}
	err := r.split(line)
	for i, field := range r.fields {
		// Tables have an apostrophe before what a spreadsheet would run as a formula.
		if len(field) > 1 && field[0] == '\'' && strings.ContainsAny(field[1:2], "=+-@") {
			r.fields[i] = field[1:]
		}
	}
	return err
}

func (r *rowReader) split(line string) (err error) {
	if r.separator == '\t' || !strings.Contains(line, `"`) {
		r.fields = r.fields[:0]
		for field := range strings.SplitSeq(line, string(r.separator)) {
			r.fields = append(r.fields, unquote(field))
		}
		return nil
	}
	r.buffer.Reset(strings.NewReader(line))
	reader := csv.NewReader(r.buffer)
	reader.Comma, reader.TrimLeadingSpace = r.separator, true
	r.fields, err = reader.Read()
	if parse, ok := errors.AsType[*csv.ParseError](err); ok {
		return parse.Err
	}
	return err
}

// unquote unwraps a field of TSV, where a stray quote is part of a name.
func unquote(field string) string {
	if len(field) < 2 || field[0] != '"' || field[len(field)-1] != '"' {
		return field
	}
	return strings.ReplaceAll(field[1:len(field)-1], `""`, `"`)
}

// splitObject reads a JSON object as a row with a header of its own.
func (r *rowReader) splitObject(line string) (err error) {
	var object map[string]jsonField
	if err := json.Unmarshal([]byte(line), &object); err != nil {
		return fmt.Errorf("not a JSON object: %w", err)
	}
	if keys := slices.Sorted(maps.Keys(object)); r.header == nil || !slices.Equal(keys, r.header) {
		r.header = keys
		if r.layout, err = newLayout(keys); err != nil {
			return err
		}
	}
	r.fields = r.fields[:0]
	for _, key := range r.header {
		r.fields = append(r.fields, string(object[key]))
	}
	return nil
}

// jsonField is a string's contents, or any other value as it was written.
type jsonField string

func (f *jsonField) UnmarshalJSON(value []byte) error {
	if value[0] == '"' || string(value) == "null" {
		return json.Unmarshal(value, (*string)(f))
	}
	*f = jsonField(value)
	return nil
}
