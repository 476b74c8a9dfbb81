// Package grid splits text into rows of cells.
//
// encoding/csv does not serve: it splits the repeat in an unquoted N{15,19}, and has no blank-separated form.
package grid

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/oligrep/oligrep/motifs/internal/notation"
)

// Separators that are not one byte of the text.
const (
	// Blanks separates cells at runs of white space, other than those inside an oligo.
	Blanks = ' '
	// WholeLine makes each line one cell.
	WholeLine = '\n'
)

// SampleSize is the number of rows from which a file's layout is told.
const SampleSize = 100

// maxCells is more than a spreadsheet has columns, and than the longest pattern has triplets.
const maxCells = 100_000

var errTooWide = fmt.Errorf("the row has more than %d cells", maxCells)

// Row is a line with something in it. Its cells have no blanks around them.
type Row struct {
	Line  int
	Cells []string
	// Comment is set if the row starts with #.
	Comment bool
	// Err says why the row could not be split.
	Err error
}

// Cell returns the cell in a column, or "" if the row has none there.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Sample returns the first rows that are no comments, and the comment right above them, if any.
func Sample(rows iter.Seq[Row]) (sample []Row, comment Row) {
	for row := range rows {
		if row.Comment && len(sample) > 0 {
			continue
		}
		row.Cells = slices.Clone(row.Cells)
		if row.Comment {
			comment = row
		} else if sample = append(sample, row); len(sample) == SampleSize {
			break
		}
	}
	return sample, comment
}

// Separator returns the separator that best lays bare the patterns in text.
func Separator(text string, dialect notation.Dialect) byte {
	if first, _, _ := strings.Cut(text, "\n"); isSeparatorLine(first) {
		return first[len("sep=")]
	}
	best, bestScore := byte(Blanks), 0
	for _, separator := range []byte{'\t', ';', ',', Blanks} {
		if separator != Blanks && strings.IndexByte(text, separator) < 0 {
			continue
		}
		sample, _ := Sample(Rows(text, separator))
		score := scoreRows(sample, dialect)
		// Blanks also split titles and remarks, so they must do much better to win.
		if separator == Blanks {
			score /= 2
		}
		if score > bestScore {
			best, bestScore = separator, score
		}
	}
	return best
}

// scoreRows counts the rows that are split, and values those with a pattern in a cell of its own far more.
func scoreRows(rows []Row, dialect notation.Dialect) (score int) {
	for _, row := range rows {
		if len(row.Cells) < 2 {
			continue
		}
		score++
		if slices.ContainsFunc(row.Cells, func(cell string) bool { return dialect.Judge(cell) == notation.Likely }) {
			score += SampleSize
		}
	}
	return score
}

// isSeparatorLine reports whether line is Excel's "sep=;".
func isSeparatorLine(line string) bool {
	return len(line) == len("sep=;") && strings.HasPrefix(line, "sep=") && strings.ContainsAny(line[len("sep="):], "\t;,|")
}

// Rows splits text. A row's cells are valid until the next row.
func Rows(text string, separator byte) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		s := splitter{text: text, separator: separator, line: 1}
		if first, rest, _ := strings.Cut(text, "\n"); isSeparatorLine(first) {
			s.text, s.line = rest, 2
		}
		for s.text != "" {
			row := s.next()
			if (row.Err != nil || slices.ContainsFunc(row.Cells, isFilled)) && !yield(row) {
				return
			}
		}
	}
}

func isFilled(cell string) bool { return cell != "" }

type splitter struct {
	text      string
	separator byte
	line      int
	cells     []string
}

func (s *splitter) next() Row {
	line, rest, _ := strings.Cut(s.text, "\n")
	trimmed := strings.TrimSpace(line)
	row := Row{Line: s.line, Comment: strings.HasPrefix(trimmed, "#") || strings.HasPrefix(trimmed, "```")}
	s.cells = s.cells[:0]
	switch {
	case s.separator == Blanks || s.separator == WholeLine:
		row.Err = s.splitWords(trimmed, row.Comment)
	case row.Comment:
		// A stray quote in a comment must not swallow the rows below.
		for _, cell := range strings.SplitN(line, string(s.separator), min(maxCells, len(line)+1)) {
			s.cells = append(s.cells, unquoted(strings.TrimSpace(cell)))
		}
	default:
		rest, row.Err = s.splitCells(s.text)
		s.line += strings.Count(strings.TrimSuffix(s.text[:len(s.text)-len(rest)], "\n"), "\n")
		row.Comment = strings.HasPrefix(s.cells[0], "# ")
	}
	s.text, row.Cells = rest, s.cells
	s.line++
	return row
}

// splitWords splits a line at blanks, or not at all, less any comment at its end.
func (s *splitter) splitWords(line string, isComment bool) error {
	if at := strings.IndexByte(line, '#'); !isComment && at > 0 && (line[at-1] == ' ' || line[at-1] == '\t') {
		if remark := strings.TrimSpace(line[at+1:]); len(remark) >= 4 && notation.IsBases(remark) {
			return errors.New("the # starts a comment (write ##), or is a gap in the pattern (remove the blanks around it)")
		}
		line = strings.TrimSpace(line[:at])
	}
	if s.separator == WholeLine {
		s.cells = append(s.cells, unquoted(line))
		return nil
	}
	for line != "" {
		if len(s.cells) == maxCells {
			return errTooWide
		}
		word := firstWord(line)
		line = strings.TrimSpace(line[len(word):])
		if word = strings.TrimSpace(unquoted(word)); word != "" {
			s.cells = append(s.cells, word)
		}
	}
	s.cells = notation.JoinPieces(s.cells)
	return nil
}

func firstWord(line string) string {
	if line[0] == '"' {
		if end := strings.IndexByte(line[1:], '"'); end >= 0 {
			return line[:end+2]
		}
	}
	for word := range strings.FieldsSeq(line) {
		return word
	}
	return line
}

func unquoted(cell string) string {
	if len(cell) >= 2 && cell[0] == '"' && cell[len(cell)-1] == '"' {
		return cell[1 : len(cell)-1]
	}
	return cell
}

// splitCells splits the row that starts text, and returns what follows it. Quoted cells may span lines.
func (s *splitter) splitCells(text string) (rest string, err error) {
	for {
		if len(s.cells) == maxCells {
			return "", errTooWide
		}
		var quoted string
		if text = strings.TrimLeft(text, " "); strings.HasPrefix(text, `"`) {
			quoted, text, err = s.cutQuoted(text[1:])
		}
		end := s.cellEnd(text)
		s.cells = append(s.cells, strings.TrimSpace(quoted+text[:end]))
		if err != nil || end == len(text) || text[end] == '\n' {
			return text[min(end+1, len(text)):], err
		}
		text = text[end+1:]
	}
}

// cutQuoted returns the text up to the closing quote, and what follows that.
func (s *splitter) cutQuoted(text string) (cell, rest string, err error) {
	for end := 0; end < len(text); end++ {
		if text[end] != '"' {
			continue
		}
		if strings.HasPrefix(text[end:], `""`) {
			end++
			continue
		}
		cell, rest = strings.ReplaceAll(text[:end], `""`, `"`), text[end+1:]
		// Text after the quote, lines later, shows that it opens another cell and that rows lie between.
		if !strings.Contains(cell, "\n") || strings.TrimSpace(rest[:s.cellEnd(rest)]) == "" {
			return cell, rest, nil
		}
		break
	}
	return "", "", errors.New("a quote is opened and not closed")
}

func (s *splitter) cellEnd(text string) int {
	for i := range len(text) {
		if c := text[i]; c == '\n' || c == s.separator && (c != ',' || !insideRepeat(text[:i], text[i+1:])) {
			return i
		}
	}
	return len(text)
}

// insideRepeat reports whether a comma between before and after is that of {15,19} or (2,4).
func insideRepeat(before, after string) bool {
	const digits = "0123456789"
	before, after = strings.TrimRight(before, digits), strings.TrimLeft(after, digits)
	return strings.HasSuffix(before, "{") && strings.HasPrefix(after, "}") ||
		strings.HasSuffix(before, "(") && strings.HasPrefix(after, ")")
}
