package layout

import (
	"math"
	"strconv"
	"strings"

	"github.com/oligrep/oligrep/motifs/internal/grid"
	"github.com/oligrep/oligrep/motifs/internal/notation"
)

// column is a column's title and what most of its sampled cells look like.
type column struct {
	title
	index    int
	likeness notation.Likeness
	// letters is the mean length of the filled cells.
	letters, filled, distinct              int
	numbers, counts, wells, labels, orders bool
}

func describe(rows []grid.Row, index int, heading string, dialect notation.Dialect) column {
	c := column{title: parseTitle(heading), index: index}
	var cells []string
	var atLeast [notation.Likely + 1]int
	seen := make(map[string]bool)
	for _, row := range rows {
		if cell := row.Cell(index); !notation.IsPlaceholder(cell) {
			cells, seen[cell] = append(cells, cell), true
			c.letters += len(cell)
			for likeness := range dialect.Judge(cell) + 1 {
				atLeast[likeness]++
			}
		}
	}
	if len(cells) == 0 {
		return c
	}
	for likeness, n := range atLeast {
		if 2*n >= len(cells) {
			// A mistyped sequence marks its column as well as a sound one.
			c.likeness = min(notation.Likeness(likeness), sequences)
		}
	}
	c.letters, c.filled, c.distinct = c.letters/len(cells), len(cells), len(seen)
	c.numbers, c.wells, c.labels = most(cells, isNumber), most(cells, isWell), most(cells, notation.IsLabel)
	c.counts = c.numbers && most(cells, isCount)
	c.orders = most(cells, isScale) || most(cells, notation.IsPurification)
	return c
}

// sequences is the likeness of a column that surely holds them.
const sequences = notation.Mistyped

// discountStrays keeps a few misplaced sequences from making an untitled column one of patterns.
func discountStrays(columns []column) {
	fullest := 0
	for _, c := range columns {
		if c.likeness == sequences {
			fullest = max(fullest, c.filled)
		}
	}
	for i, c := range columns {
		if len(c.words) == 0 && 2*c.filled <= fullest {
			columns[i].likeness = notation.None
		}
	}
}

func most(cells []string, is func(string) bool) bool {
	n := 0
	for _, cell := range cells {
		if is(cell) {
			n++
		}
	}
	return 2*n > len(cells)
}

const digits = "0123456789"

func isNumber(cell string) bool { return strings.Trim(cell, digits+".,-% ") == "" }

func isCount(cell string) bool {
	_, ok := WholeNumber(cell)
	return ok
}

// isWell reports whether cell is a place on a plate, A1 to P24.
func isWell(cell string) bool {
	n, err := strconv.Atoi(cell[1:])
	return 'A' <= cell[0] && cell[0] <= 'P' && err == nil && 1 <= n && n <= 24
}

// isScale reports whether cell is an amount to synthesise, such as 25nm or 0.2 µmol.
func isScale(cell string) bool {
	switch unit := strings.TrimLeft(cell, digits+"., "); strings.ToLower(unit) {
	case "nm", "nmol", "nmole", "um", "umol", "umole", "µm", "µmol", "μmol":
		return unit != cell
	}
	return false
}

// WholeNumber reads a count as spreadsheets write it: 1200, 1200.0, 1,200, 1.2E+3 or 1200 bp.
func WholeNumber(cell string) (n int, ok bool) {
	cell = strings.TrimSpace(strings.TrimSuffix(notation.ToASCII(cell), "bp"))
	if at := len(cell) - len(",000"); at > 0 && cell[0] != '0' && strings.ContainsAny(cell[at:at+1], ",. '") &&
		strings.Trim(cell[at+1:], digits) == "" {
		cell = strings.ReplaceAll(cell, cell[at:at+1], "")
	}
	value, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	if err != nil || value < 0 || value > math.MaxInt32 || value != math.Trunc(value) {
		return 0, false
	}
	return int(value), true
}
