package diagonals

import (
	"fmt"
	"math"

	"github.com/oligrep/oligrep/engine/internal/filter"
)

// MaxCells is the most words that an automaton may take.
const MaxCells = 1 << 20

// Shape is an automaton without its letters. Automata of one shape can be superimposed.
type Shape struct {
	M, K int
	Gaps bool
}

// ShapeOf returns the shape of the whole probe.
func ShapeOf(p *filter.Probe) Shape { return Shape{len(p.Letters), p.K, p.Gaps} }

// Cells is how many words the automaton takes.
func (s Shape) Cells() int {
	l := newLayout(s)
	return l.down * l.across
}

// String describes the partition.
func (s Shape) String() string {
	if l := newLayout(s); l.down*l.across > 1 {
		return fmt.Sprintf("%d x %d words", l.down, l.across)
	}
	return "one word"
}

// layout is the partition of an automaton, with as few cells down as possible.
// Where there are several, a cell has room for only one diagonal.
type layout struct {
	down, across    int // cells: the paper's I and J
	rows, diagonals int // in a cell: its l_r and l_c
}

func newLayout(s Shape) layout {
	const maxRows = 62 // with its separator, a diagonal must be a shift of less than 64
	l := layout{down: divideUp(s.K+1, maxRows)}
	l.rows = divideUp(s.K+1, l.down)
	l.diagonals = min(64/(l.rows+1), s.M-s.K)
	l.across = divideUp(s.M-s.K, l.diagonals)
	return l
}

func divideUp(a, b int) int { return (a + b - 1) / b }

// maskWords counts the masks of a symbol. Cell (i, j) reads the same letters as (0, j+i*rows),
// so they share one.
func (l layout) maskWords() int { return l.across + (l.down-1)*l.rows }

// Nanoseconds a letter: for one word, for each of several cells, and for the skip loop.
const (
	wordNanos = 2.0
	cellNanos = 1.9
	skipNanos = 0.45
	// wakeNanos is what a letter that stops the skip loop costs, mispredictions included.
	wakeNanos = 14
)

// ScanCost is the nanoseconds a letter of a scan in which letters match with the given chance.
func (s Shape) ScanCost(match float64) float64 {
	cost := s.StepCost(match)
	if cost == wordNanos {
		return min(cost, skipCost(float64(s.K+1)*match))
	}
	return cost
}

func skipCost(startChance float64) float64 { return skipNanos + wakeNanos*startChance }

// StepCost is ScanCost without the skip table. The last active column is near
// 0.9k/(1 - 1.09/sqrt(sigma)), and work goes on for a while after a rare visit further on.
func (s Shape) StepCost(match float64) float64 {
	l, k := newLayout(s), float64(s.K)
	reach := (0.9*k+2.5)/max(1-1.09*math.Sqrt(match), 1e-6) - k
	cells := float64(l.down) * min(float64(l.across), math.Ceil(reach/float64(l.diagonals)))
	if cells == 1 {
		return wordNanos
	}
	return wordNanos + cellNanos*cells
}

// BuildCost spreads the nanoseconds that the masks take to make over the text.
func (s Shape) BuildCost(model *filter.Model) float64 {
	l := newLayout(s)
	return float64(200+l.maskWords()*(2*l.rows*l.diagonals+2*model.NumSymbols)) / max(model.Letters, 1)
}
