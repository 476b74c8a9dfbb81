// Package layout works out which column of a table holds what, from its header and its first rows.
package layout

import (
	"errors"
	"slices"
	"strings"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/motifs/internal/grid"
	"github.com/oligrep/oligrep/motifs/internal/notation"
)

// Absent is the index of a column that a table lacks.
const Absent = -1

// widest is the number of columns that are looked at.
const widest = 256

// ErrNoPatterns says that no column holds patterns.
var ErrNoPatterns = errors.New(`no column holds patterns; head one "sequence", or for proteins use --alphabet protein`)

// Layout gives the 0-based column of each thing that a table can hold.
type Layout struct {
	// Header is the row of titles. Its Line is 0 if there is none.
	Header grid.Row
	// FirstLine is where the data start.
	FirstLine int
	// Patterns and Names go by Side. A table has either unsided patterns, or forward and reverse ones.
	Patterns, Names                                  [Sides]int
	Pool, Direction, MaxErrors, MinLength, MaxLength int
	// Unused lists other columns that hold sequences.
	Unused []int
	Source notation.Source
}

// Paired reports whether each row holds a primer pair.
func (l *Layout) Paired() bool { return l.Patterns[Forward] != Absent }

// First returns the column of the patterns, or of the forward primers.
func (l *Layout) First() int { return max(l.Patterns[Unsided], l.Patterns[Forward]) }

// Plain returns the layout of a table of nothing but names, which may be Absent, and patterns.
func Plain(names, patterns int) *Layout {
	none := [Sides]int{Absent, Absent, Absent, Absent}
	l := &Layout{
		Patterns: none, Names: none,
		Pool: Absent, Direction: Absent, MaxErrors: Absent, MinLength: Absent, MaxLength: Absent,
	}
	l.Names[Unsided], l.Patterns[Unsided] = names, patterns
	return l
}

// Table is the top of a table, and what else is known of it.
type Table struct {
	Rows []grid.Row
	// Comment is the comment above Rows, which may be their header.
	Comment grid.Row
	Dialect notation.Dialect
	// Blanks says that only blanks separate cells, so that two cells may be one.
	Blanks bool
	// Pairs and Singles say that the user has declared a row to hold a pair, or one pattern.
	Pairs, Singles bool
}

// Find returns the table's layout, or an error if it has none or two.
func (t Table) Find() (*Layout, error) {
	header, body := t.splitHeader()
	l, err := t.find(header, body)
	if err != nil || header.Line == 0 {
		return l, err
	}
	// A title word can be a name too. Its row is data if the cell above the patterns is one.
	above := header.Cell(l.First())
	if parseTitle(above).role == unknown && t.Dialect.Judge(above) >= notation.Possible {
		return t.find(grid.Row{}, t.Rows)
	}
	return l, nil
}

// splitHeader returns the row with most titles above the first sequence, and the rows below it.
func (t Table) splitHeader() (header grid.Row, body []grid.Row) {
	body, mostTitles := t.Rows, 1
	for i, row := range t.Rows {
		titles := countTitles(row)
		// In capitals, titles are peptides too.
		if t.holdsSequence(row) && (t.Dialect.Alphabet != alphabet.Protein || titles < 2) {
			break
		}
		if titles > mostTitles || titles == mostTitles && len(row.Cells) > len(header.Cells) {
			header, body, mostTitles = row, t.Rows[i+1:], titles
		}
	}
	if header.Line == 0 {
		header = t.commentedHeader()
	}
	// Where titles have blanks in them, they no longer stand above their columns.
	if t.Blanks && len(body) > 0 && len(header.Cells) > width(body) {
		return grid.Row{}, t.Rows
	}
	return header, body
}

// commentedHeader returns the comment above the rows if it is like "#name sequence".
func (t Table) commentedHeader() grid.Row {
	header := t.Comment
	if t.Blanks && header.Cell(0) == "#" && len(header.Cells) > width(t.Rows) {
		header.Cells = header.Cells[1:]
	}
	if len(header.Cells) != width(t.Rows) || countTitles(header) < 2 || t.holdsSequence(header) {
		return grid.Row{}
	}
	return header
}

func countTitles(row grid.Row) (n int) {
	for _, cell := range row.Cells {
		if parseTitle(cell).role != unknown {
			n++
		}
	}
	return n
}

func (t Table) holdsSequence(row grid.Row) bool {
	return slices.ContainsFunc(row.Cells, func(cell string) bool { return t.Dialect.Judge(cell) >= sequences })
}

func width(rows []grid.Row) (n int) {
	for _, row := range rows {
		n = max(n, len(row.Cells))
	}
	return min(n, widest)
}

func (t Table) find(header grid.Row, body []grid.Row) (*Layout, error) {
	// Titles and remarks above the first sequence would blur what the columns hold.
	data := body[max(0, slices.IndexFunc(body, t.holdsSequence)):]
	columns := make([]column, max(width(data), width([]grid.Row{header})))
	for i := range columns {
		columns[i] = describe(data, i, header.Cell(i), t.Dialect)
	}
	discountStrays(columns)
	l := Plain(Absent, Absent)
	l.Header, l.FirstLine = header, header.Line+1
	if err := t.placePatterns(l, columns); err != nil {
		return nil, err
	}
	others := slices.DeleteFunc(slices.Clone(columns), func(c column) bool { return slices.Contains(l.Patterns[:], c.index) })
	l.placeTitled(others)
	wellsBesideNames := l.placeName(others)
	if header.Line == 0 {
		l.placeBounds(columns)
		l.FirstLine = t.firstLine(l, len(columns))
	}
	for _, c := range others {
		// A few sequences under no title are left to be found out as rows that have slipped.
		intended := len(c.words) > 0 || 2*c.filled > len(data)
		if intended && c.likeness == sequences && c.letters >= shortestOligo && c.index != l.Names[Unsided] &&
			t.Dialect.Alphabet == alphabet.DNA {
			l.Unused = append(l.Unused, c.index)
		}
	}
	l.Source = l.source(columns, data, wellsBesideNames)
	return l, nil
}

// placeTitled places the columns that are known by their titles alone. The leftmost of a kind counts.
func (l *Layout) placeTitled(columns []column) {
	for _, c := range slices.Backward(columns) {
		switch c.role {
		case pool:
			l.Pool = c.index
		case direction:
			l.Direction = c.index
		case maxErrors:
			l.MaxErrors = c.index
		case minLength:
			l.MinLength = c.index
		case maxLength:
			l.MaxLength = c.index
		case name, oligo:
			if l.Paired() && c.side != Unsided && !c.numbers {
				l.Names[c.side] = c.index
			}
		}
	}
}

// placeName picks the column that names rows, and reports whether it stands after one of wells.
func (l *Layout) placeName(columns []column) (afterWells bool) {
	var best column
	bestRank := 0
	for _, c := range columns {
		rank := l.rankAsName(c)
		if rank > bestRank || rank > 0 && rank == bestRank && c.distinct > best.distinct {
			best, bestRank, l.Names[Unsided] = c, rank, c.index
		}
	}
	return slices.ContainsFunc(columns, func(c column) bool { return c.wells && c.index < best.index })
}

// rankAsName says how good a column is for names. At 0 it is no good.
func (l *Layout) rankAsName(c column) int {
	before := c.index < l.First()
	switch {
	case c.distinct == 0, l.Paired() && c.side != Unsided:
		return 0
	case c.role == name && !c.numbers && (len(c.words) == 1 || c.has("primer", "oligo", "sequence")):
		return 8
	case c.role == name && !c.numbers:
		return 7
	case c.role == oligo && !c.numbers && c.likeness < sequences:
		return 6
	case c.role == name, c.role == subject && !c.numbers:
		return 5
	case c.role == ordering && c.wells:
		return 1
	case c.role != unknown, c.labels, c.orders:
		return 0
	case before && !c.numbers && !c.wells:
		return 4
	case before && c.wells:
		return 3
	case !c.numbers && c.likeness < sequences:
		return 2
	case before && l.Header.Line == 0 && c.index == 0:
		return 1
	}
	return 0
}

// placeBounds recognises the five columns of ipcress: name, two primers, and least and greatest length.
func (l *Layout) placeBounds(columns []column) {
	if len(columns) == 5 && l.Patterns[Forward] == 1 && l.Patterns[Reverse] == 2 && columns[3].counts && columns[4].counts {
		l.MinLength, l.MaxLength = 3, 4
	}
}

// firstLine passes over the title of a table without a header.
func (t Table) firstLine(l *Layout, columns int) int {
	for _, row := range t.Rows {
		cell := row.Cell(l.First())
		// In a list, a lone word in capitals is a bad pattern rather than a title.
		lone := columns == 1 && len(row.Cells) == 1 && cell == strings.ToUpper(cell)
		// A title's first word can be spelled in IUPAC letters.
		prose := t.Blanks && len(row.Cells) > columns
		if lone || t.holdsSequence(row) || !prose && t.Dialect.Judge(cell) != notation.None {
			return row.Line
		}
	}
	return 0
}

func (l *Layout) source(columns []column, data []grid.Row, wells bool) notation.Source {
	patterns := l.First()
	switch {
	case wells, slices.ContainsFunc(columns, func(c column) bool { return c.role == ordering || c.orders }):
		return notation.Order
	case slices.ContainsFunc(columns, func(c column) bool { return c.has("enzyme") }),
		slices.ContainsFunc(data, func(row grid.Row) bool { return notation.HasCut(row.Cell(patterns)) }):
		return notation.Sites
	case columns[patterns].has("pattern", "motif", "regex"):
		return notation.Patterns
	}
	return notation.File
}
