package motifs

import (
	"slices"
	"strings"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/motifs/internal/grid"
	"github.com/oligrep/oligrep/motifs/internal/notation"
)

// A table's layout is a guess from its first rows. These checks catch the rows that do not fit it.

// checkComment warns of a row that is a comment only because its name is like "#1".
func (t *table) checkComment(row grid.Row) {
	if first := row.Cells[0]; len(first) > 1 && isDigits(first[1:2]) && t.holdsPatterns([]grid.Row{row}) {
		t.skip(row, "a row that starts with #")
	}
}

// checkCell looks at a cell in a column of patterns.
func (t *table) checkCell(line int, cell string) error {
	if t.Alphabet != alphabet.DNA {
		return nil
	}
	if len(cell) <= len("TAMRA") && notation.IsLabel(cell) && cell == strings.ToUpper(cell) {
		return t.errorf(line, "%s is a dye or a purification, not a sequence; write IUPAC codes that spell one in lower case", cell)
	}
	if t.Header.Line == 0 && t.Format != formatList && notation.IsTwoPrimers(cell) {
		t.warn(line, "joined two sequences with a blank between them into one; separate two primers as the other cells are")
	}
	return nil
}

// checkAlignment refuses a row that has a sequence where the others have none,
// since a missing or extra separator would otherwise lose or cut a pattern.
func (t *table) checkAlignment(row grid.Row) error {
	for column, cell := range row.Cells {
		if cell == "" || slices.Contains(t.Patterns[:], column) || slices.Contains(t.Unused, column) {
			continue
		}
		if t.continuesPattern(row, column) || t.strays(row, column) {
			return t.errorf(row.Line, "%q in column %d looks like a sequence, but the patterns are in column %d; "+
				"is a separator missing or extra?", notation.Excerpt(cell), column+1, t.First()+1)
		}
	}
	return nil
}

// continuesPattern reports whether a cell may be the rest of the pattern before it, cut off by a blank.
func (t *table) continuesPattern(row grid.Row, column int) bool {
	if !t.blanks || column == 0 || !slices.Contains(t.Patterns[:], column-1) || t.Header.Cell(column) != "" {
		return false
	}
	cell := row.Cells[column]
	if t.Alphabet == alphabet.DNA && len(cell) < shortestStray {
		return len(cell) > 1 && notation.IsBases(cell)
	}
	return t.dialect.Judge(cell) == notation.Likely
}

// shortestStray is longer than most gene names that are spelled in IUPAC letters.
const shortestStray = 6

// strays reports whether a cell outside the columns of patterns is a sequence that belongs in one.
func (t *table) strays(row grid.Row, column int) bool {
	cell, pattern := row.Cells[column], row.Cell(t.First())
	if t.Alphabet != alphabet.DNA || len(cell) < shortestStray {
		return false
	}
	// Most rows end here, at little cost.
	if len(pattern) >= shortestStray && !notation.StartsWithBases(cell) {
		return false
	}
	likeness := t.dialect.Judge(cell)
	if likeness >= notation.Mistyped && t.dialect.Judge(pattern) < notation.Mistyped {
		return true
	}
	// Beside a sound pattern, only a cell under no title is suspect, and a name only if it is far longer.
	return likeness == notation.Likely && t.Header.Cell(column) == "" &&
		(!slices.Contains(t.Names[:], column) || len(cell) > 2*len(pattern) && t.Format != formatTable)
}
