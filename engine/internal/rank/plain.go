// Package rank decides which matches are hits: those that are the best-ranked both of the
// matches with their end and of the matches with their start.
//
// Rank is additive, so one integer holds it, and one pass of dynamic programming in each
// direction finds the best match at every end and at every start.
package rank

import (
	"slices"

	"github.com/oligrep/oligrep/engine/internal/filter"
)

// Match is a stretch of text and its best alignment's cost.
type Match struct {
	Start, End, Distance, Gaps int
}

// Rule says which of the two contests a hit must win.
type Rule int

// The rules.
const (
	BestAtEnd Rule = 1 << iota
	BestAtStart
	BestAtBoth = BestAtEnd | BestAtStart
)

// A cell holds distance, gap letters and the alignment's start, so that the least is the
// best: of two matches with one end, the longer starts first.
const (
	gapShift      = 24
	distanceShift = 43
	oneError      = 1 << distanceShift
	oneGap        = oneError | 1<<gapShift
	unreachable   = 1 << 62
)

func distanceOf(cell uint64) int { return int(cell >> distanceShift) }
func gapsOf(cell uint64) int     { return int(cell % oneError >> gapShift) }
func originOf(cell uint64) int   { return int(cell % (1 << gapShift)) }

// Plain ranks the matches of plain patterns at unit costs. It belongs to one goroutine.
type Plain struct {
	classes           *filter.Classes
	lanes             laneSweeper
	forward, backward []uint64
	reversedText      []byte
	reversedLetters   []filter.Class
	moves             []byte
	steps             []Step
}

// NewPlain returns a ranker for probes made of classes.
func NewPlain(classes *filter.Classes) *Plain {
	r := &Plain{classes: classes}
	r.lanes.init(classes)
	return r
}

// AppendHits appends the hits of p in record that end in first..last. No match may end
// within 2K outside that range.
func (r *Plain) AppendHits(hits []Match, p *filter.Probe, record []byte, first, last int, rule Rule) []Match {
	m, k := len(p.Letters), p.K
	if !p.Gaps {
		for end := max(first, m); end <= last; end++ {
			if distance := r.classes.Mismatches(p.Letters, record[end-m:], k); distance <= k {
				hits = append(hits, Match{Start: end - m, End: end, Distance: distance})
			}
		}
		return hits
	}

	// Every alignment lies on the diagonals low..high of the window.
	offset := max(0, first-m-k)
	window := record[offset:last]
	low, high := first-offset-m-k, last-offset-m+k
	if rule&BestAtEnd != 0 {
		r.forward = r.sweep(r.forward, p.Letters, window, low, high, k)
	}
	if rule == BestAtBoth {
		if best, alone := onlyHit(r.forward[k:high-low+1-k], k); alone {
			if cell := r.forward[k+best]; distanceOf(cell) <= k {
				hits = append(hits, Match{offset + originOf(cell), first + best, distanceOf(cell), gapsOf(cell)})
			}
			return hits
		}
	}
	if rule&BestAtStart != 0 {
		r.reversedText = append(r.reversedText[:0], window...)
		r.reversedLetters = append(r.reversedLetters[:0], p.Letters...)
		slices.Reverse(r.reversedText)
		slices.Reverse(r.reversedLetters)
		r.backward = r.sweep(r.backward, r.reversedLetters, r.reversedText, len(window)-m-high, len(window)-m-low, k)
	}

	if rule == BestAtStart {
		for start := max(low, 0); start <= min(high, len(window)); start++ {
			if cell := r.backward[high-start]; distanceOf(cell) <= k {
				hits = append(hits, Match{offset + start, last - originOf(cell), distanceOf(cell), gapsOf(cell)})
			}
		}
		return hits
	}
	for end := first - offset; end <= len(window); end++ {
		cell := r.forward[end-m-low]
		start := originOf(cell)
		if distanceOf(cell) <= k && (rule == BestAtEnd || originOf(r.backward[high-start]) == len(window)-end) {
			hits = append(hits, Match{offset + start, offset + end, distanceOf(cell), gapsOf(cell)})
		}
	}
	return hits
}

// onlyHit returns the best of the ends, and whether all that are within k share its start.
// If so, it is the one hit, and the contest among starts is needless.
func onlyHit(ends []uint64, k int) (best int, alone bool) {
	for end, cell := range ends {
		if cell>>gapShift <= ends[best]>>gapShift {
			best = end
		}
	}
	for _, cell := range ends {
		if distanceOf(cell) <= k && originOf(cell) != originOf(ends[best]) {
			return best, false
		}
	}
	return best, true
}

// sweep returns, for each diagonal from low to high, the best alignment of all the letters
// that ends on it. Cells beyond k, or whose end lies outside the text, hold nothing of use.
func (r *Plain) sweep(row []uint64, letters []filter.Class, text []byte, low, high, k int) []uint64 {
	width := high - low + 1
	row = slices.Grow(row[:0], width+1)[:width+1]
	if r.lanes.sweep(row[:width], letters, text, low, k) {
		return row
	}
	for j := range row {
		row[j] = unreachable
		if start := low + j; start >= 0 && j < width {
			row[j] = uint64(start)
		}
	}
	for i, class := range letters {
		// Cell j now moves on to the end low+j+i+1, reading the letter before that.
		from, to := max(0, -low-i), min(width, len(text)-low-i)
		left := uint64(unreachable)
		if from > 0 && from <= width {
			left = row[from] + oneGap
			row[from-1] = left
		}
		if from >= to {
			continue
		}
		miss, cells := &r.classes.Miss[class], row[from:to+1]
		diagonal := cells[0]
		for j, letter := range text[low+i+from : low+i+to] {
			above := cells[j+1]
			left = min(min(diagonal+uint64(miss[letter])<<distanceShift, above+oneGap), left+oneGap)
			cells[j], diagonal = left, above
		}
	}
	return row
}
