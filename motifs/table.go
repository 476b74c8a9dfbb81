package motifs

import (
	"cmp"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/oligrep/oligrep/motifs/internal/grid"
	"github.com/oligrep/oligrep/motifs/internal/layout"
	"github.com/oligrep/oligrep/motifs/internal/notation"
)

// table reads the rows of a list or table whose layout is known.
type table struct {
	*builder
	*layout.Layout
	// blanks says that only blanks separate cells.
	blanks bool
	// lastName is the name above, for a cell merged over a forward and a reverse row.
	lastName string
}

// readRows reads everything that comes in rows and columns. A list is a table of one column.
func (b *builder) readRows(rows iter.Seq[grid.Row], blanks bool) error {
	sample, comment := grid.Sample(rows)
	if i := slices.IndexFunc(sample, func(row grid.Row) bool { return row.Err != nil }); i >= 0 {
		return b.errorf(sample[i].Line, "%w", sample[i].Err)
	}
	switch {
	case len(sample) == 0:
		return nil
	case b.Format == formatBED, b.Format != formatTable && isBED(sample):
		return b.readBED(rows)
	}
	found, err := b.findLayout(layout.Table{
		Rows: sample, Comment: comment, Dialect: b.dialect, Blanks: blanks,
		Pairs: b.Format == formatPairs, Singles: b.Format == formatTable,
	})
	if err != nil {
		return b.errorf(sample[0].Line, "%w", err)
	}
	// Each sheet of a workbook has its own notation.
	defer func(declared notation.Source) { b.dialect.Source = declared }(b.dialect.Source)
	b.dialect.Source = cmp.Or(b.dialect.Source, found.Source)
	t := table{builder: b, Layout: found, blanks: blanks}
	b.panel.Format = t.format()
	for _, column := range t.Unused {
		b.warn(0, "column %d holds sequences too, which are not searched", column+1)
	}
	for row := range rows {
		if err := t.readRow(row); err != nil {
			return err
		}
	}
	return nil
}

func (b *builder) findLayout(t layout.Table) (*layout.Layout, error) {
	if !isEMBOSSEnzyme(t.Rows[0]) {
		return t.Find()
	}
	found := layout.Plain(0, 1)
	found.Source = notation.Sites
	return found, nil
}

// isEMBOSSEnzyme reports whether a row is a name, a site, its length and six numbers about its cuts.
func isEMBOSSEnzyme(row grid.Row) bool {
	return len(row.Cells) == 9 && row.Cells[2] == strconv.Itoa(len(row.Cells[1])) &&
		!slices.ContainsFunc(row.Cells[3:], func(cell string) bool { return !isDigits(strings.TrimPrefix(cell, "-")) })
}

func (t *table) format() string {
	switch {
	case t.Paired():
		return formatPairs
	case t.dialect.Source == notation.Order:
		return formatVendor
	case t.dialect.Source == notation.Sites:
		return formatEnzymes
	case t.Names[layout.Unsided] == layout.Absent && len(t.Header.Cells) <= 1:
		return formatList
	}
	return formatTable
}

func (t *table) readRow(row grid.Row) error {
	switch {
	case row.Err != nil:
		return t.errorf(row.Line, "%w", row.Err)
	case row.Line == t.Header.Line:
		return nil
	case row.Comment:
		t.checkComment(row)
		return nil
	case row.Line < t.FirstLine:
		t.skip(row, "a row above the table")
		return nil
	case slices.Equal(row.Cells, t.Header.Cells):
		t.skip(row, "a second header")
		return nil
	}
	if err := t.checkAlignment(row); err != nil {
		return err
	}
	if !slices.ContainsFunc(t.Patterns[:], func(column int) bool { return t.isFilled(row.Cell(column)) }) {
		t.skip(row, "a row without a pattern")
		return nil
	}
	return t.addRow(row)
}

// isFilled reports whether a cell in a column of patterns is meant as one. In a list, "NA" is.
func (t *table) isFilled(cell string) bool {
	return cell != "" && (t.panel.Format == formatList || !notation.IsPlaceholder(cell) && !isUnit(cell))
}

// isUnit reports whether a cell is the (5'-3') that some tables have below a title.
func isUnit(cell string) bool {
	return !strings.ContainsFunc(cell, unicode.IsLetter) && strings.Contains(cell, "5") && strings.Contains(cell, "3")
}

func (b *builder) skip(row grid.Row, what string) {
	b.warn(row.Line, "skipped %s: %q", what, notation.Excerpt(strings.TrimSpace(strings.Join(row.Cells, " "))))
}

func (t *table) addRow(row grid.Row) error {
	var maxErrors *int
	if !notation.IsPlaceholder(row.Cell(t.MaxErrors)) {
		n, err := t.number(row, t.MaxErrors, "max_errors")
		if err != nil {
			return err
		}
		maxErrors = &n
	}
	r, err := t.reaction(row)
	if err != nil {
		return err
	}
	if t.Paired() {
		return t.addPair(row, r, maxErrors)
	}
	t.noteReaction(r)
	name, cell := t.name(row), row.Cell(t.Patterns[layout.Unsided])
	if name == "" {
		name, cell = splitArgument(cell)
	}
	return t.addCell(row.Line, name, cell, maxErrors)
}

func (t *table) addCell(line int, name, cell string, maxErrors *int) error {
	if err := t.checkCell(line, cell); err != nil {
		return err
	}
	return t.add(line, name, cell, maxErrors)
}

// name returns a row's name, with its side added if that is in a column of its own.
func (t *table) name(row grid.Row) string {
	name := row.Cell(t.Names[layout.Unsided])
	side := layout.SideOf(row.Cell(t.Direction))
	if side == layout.Unsided {
		return name
	}
	t.lastName = cmp.Or(name, t.lastName)
	if t.lastName == "" || parsePrimerName(t.lastName).side != layout.Unsided {
		return name
	}
	return t.lastName + sideSuffixes[side]
}

var sideSuffixes = [layout.Sides]string{layout.Forward: "_F", layout.Reverse: "_R", layout.Probe: "_P"}

func (t *table) addPair(row grid.Row, r reaction, maxErrors *int) error {
	name := oneLine(row.Cell(t.Names[layout.Unsided]))
	if name == "" {
		name = "pair" + strconv.Itoa(len(t.panel.Pairs)+1)
	}
	pair := Pair{Name: name}
	pair.fill(r)
	for side := layout.Forward; side < layout.Sides; side++ {
		if cell := row.Cell(t.Patterns[side]); t.isFilled(cell) {
			pair.add(side, len(t.panel.Patterns))
			if err := t.addCell(row.Line, cmp.Or(row.Cell(t.Names[side]), name+sideSuffixes[side]), cell, maxErrors); err != nil {
				return err
			}
		}
	}
	t.addIfComplete(row.Line, pair)
	return nil
}

func (b *builder) addIfComplete(line int, pair Pair) {
	if pair.complete() {
		b.panel.Pairs = append(b.panel.Pairs, pair)
	} else {
		b.warn(line, "%q lacks a forward or a reverse primer, so it is no pair", notation.Excerpt(pair.Name))
	}
}

func (t *table) reaction(row grid.Row) (r reaction, err error) {
	if max(t.Pool, t.MinLength, t.MaxLength) == layout.Absent {
		return r, nil
	}
	r.pool = oneLine(row.Cell(t.Pool))
	if r.minLength, err = t.number(row, t.MinLength, "the least length"); err != nil {
		return r, err
	}
	if r.maxLength, err = t.number(row, t.MaxLength, "the greatest length"); err != nil {
		return r, err
	}
	if r.maxLength > 0 && r.minLength > r.maxLength {
		return r, t.errorf(row.Line, "the least length, %d, is above the greatest, %d", r.minLength, r.maxLength)
	}
	return r, nil
}

// number returns the whole number in a cell, or 0 if the cell is empty.
func (t *table) number(row grid.Row, column int, what string) (int, error) {
	cell := row.Cell(column)
	if notation.IsPlaceholder(cell) {
		return 0, nil
	}
	n, ok := layout.WholeNumber(cell)
	if !ok {
		return 0, t.errorf(row.Line, "%s is %q, not a whole number", what, notation.Excerpt(cell))
	}
	return n, nil
}
