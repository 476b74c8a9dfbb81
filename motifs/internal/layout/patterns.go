package layout

import (
	"errors"
	"fmt"
	"slices"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/motifs/internal/notation"
)

const (
	// shortestOligo is longer than the gene names that are spelled in bases, such as GATA.
	shortestOligo = 8
	// blockSize is the length of the groups in which databases print sequences.
	blockSize = 10
)

// placePatterns finds the columns to search: by title where the cells bear it out, or else by the cells.
func (t Table) placePatterns(l *Layout, columns []column) error {
	best := notation.None
	for _, c := range columns {
		best = max(best, c.likeness)
	}
	titled := filter(columns, func(c column) bool {
		return c.role == sequence && c.likeness >= notation.Word || c.role == oligo && c.likeness == max(best, notation.Word)
	})
	if done, err := l.placeSides(titled); done || err != nil {
		return err
	}
	found := preferred(titled)
	if len(found) == 0 && best > notation.None {
		found = withoutNames(filter(columns, func(c column) bool { return c.likeness == best && c.role != name }))
	}
	if len(found) == 0 {
		// The parser of patterns can say better what is wrong with these cells.
		found = filter(columns, func(c column) bool { return c.role == sequence || len(columns) == 1 })
		found = found[:min(len(found), 1)]
	}
	switch {
	case len(found) == 0:
		return ErrNoPatterns
	case len(found) > 1:
		return t.placeSeveral(l, found)
	case t.Pairs:
		return errors.New("a pair table needs two columns of primers, and this has one")
	}
	l.Patterns[Unsided] = found[0].index
	return nil
}

func filter(columns []column, keep func(column) bool) []column {
	return slices.DeleteFunc(slices.Clone(columns), func(c column) bool { return !keep(c) })
}

// placeSides places the columns titled forward, reverse and probe, if the first two exist.
func (l *Layout) placeSides(titled []column) (done bool, err error) {
	var sides [Sides][]column
	for side := Forward; side < Sides; side++ {
		sides[side] = preferred(filter(titled, func(c column) bool { return c.side == side }))
	}
	if len(sides[Forward]) == 0 || len(sides[Reverse]) == 0 {
		return false, nil
	}
	for side, found := range sides {
		if len(found) > 1 {
			return false, fmt.Errorf("%s are titled alike; keep one", both(found))
		}
		if len(found) == 1 {
			l.Patterns[side] = found[0].index
		}
	}
	return true, nil
}

// preferred returns the columns whose titles most plainly say "sequence".
func preferred(titled []column) []column {
	if plain := filter(titled, func(c column) bool { return c.role == sequence && len(c.words) == 1 }); len(plain) > 0 {
		return plain
	}
	if named := filter(titled, func(c column) bool { return c.role == sequence }); len(named) > 0 {
		return named
	}
	return titled
}

// withoutNames drops columns of short words when others hold sequences of a primer's length.
func withoutNames(found []column) []column {
	if !slices.ContainsFunc(found, func(c column) bool { return c.letters >= 2*shortestOligo-1 }) {
		return found
	}
	return filter(found, func(c column) bool { return c.letters >= shortestOligo })
}

// placeSeveral decides what it means that several columns hold patterns and no title tells them apart.
func (t Table) placeSeveral(l *Layout, found []column) error {
	first, two, titled := found[0], len(found) == 2, l.Header.Line > 0
	unnamed := two && !titled && first.index == 0
	switch {
	case t.Pairs && len(found) <= 3:
	case unnamed && (t.Singles || t.Dialect.Alphabet == alphabet.Protein || t.repeats(0, found[1].index)):
		l.Patterns[Unsided] = found[1].index
		return nil
	case !two || titled || t.Singles || t.Dialect.Alphabet != alphabet.DNA:
		return fmt.Errorf(`%s both hold patterns; head the one to search "sequence", `+
			`or head a pair's "forward" and "reverse" (or use --pattern-format pairs)`, both(found))
	case t.Blanks && unnamed:
		return errors.New("a line is two primers (--pattern-format pairs), a name and a pattern (table), " +
			"or one pattern with a blank in it (list)")
	case t.Blanks && first.letters == blockSize && found[1].letters <= blockSize:
		return errors.New("a line is two primers (--pattern-format pairs), or one pattern in blocks of ten (remove the blanks in it)")
	case unnamed && min(first.letters, found[1].letters) <= shortestOligo:
		return errors.New("a row is two primers (--pattern-format pairs), or a name and a pattern (--pattern-format table)")
	}
	for i, c := range found {
		l.Patterns[Forward+Side(i)] = c.index
	}
	return nil
}

// repeats reports whether two columns are the same, as where patterns are named by their text.
func (t Table) repeats(a, b int) bool {
	for _, row := range t.Rows {
		if row.Cell(a) != row.Cell(b) {
			return false
		}
	}
	return true
}

func both(found []column) string {
	return fmt.Sprintf("columns %d and %d", found[0].index+1, found[1].index+1)
}
