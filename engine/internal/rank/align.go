package rank

import (
	"slices"

	"github.com/oligrep/oligrep/engine/internal/filter"
)

// Step is one column of an alignment.
type Step struct {
	// Op is the column's CIGAR letter: '=', 'X', 'I', 'D' or 'N'.
	Op byte
	// Class is the pattern letter of an '=', 'X' or 'I'.
	Class filter.Class
}

// Align returns the best alignment of letters with the whole of text, given that it has at
// most gaps gap letters. Gaps go leftmost. The result lasts until the next call.
func (r *Plain) Align(letters []filter.Class, text []byte, gaps int) []Step {
	m, n := len(letters), len(text)
	r.steps = r.steps[:0]
	if gaps == 0 && m == n {
		for i, class := range letters {
			r.steps = append(r.steps, Step{"=X"[r.classes.Miss[class][text[i]]], class})
		}
		return r.steps
	}

	// An alignment that ends on the diagonal n-m strays only as far as its other gaps allow.
	spare := max(0, gaps-max(n-m, m-n)) / 2
	low, high := min(0, n-m)-spare, max(0, n-m)+spare
	moves := r.fillMoves(letters, text, low, high)
	for i, x := m, n; i > 0 || x > 0; {
		switch moves[i*(high-low+1)+x-i-low] {
		case 'M':
			i, x = i-1, x-1
			r.steps = append(r.steps, Step{"=X"[r.classes.Miss[letters[i]][text[x]]], letters[i]})
		case 'I':
			i--
			r.steps = append(r.steps, Step{'I', letters[i]})
		default:
			x--
			r.steps = append(r.steps, Step{Op: 'D'})
		}
	}
	slices.Reverse(r.steps)
	return r.steps
}

// fillMoves returns the last move of the best alignment at each row and diagonal. Ties go
// to the diagonal move, which pushes gaps to the left.
func (r *Plain) fillMoves(letters []filter.Class, text []byte, low, high int) []byte {
	width := high - low + 1
	r.moves = slices.Grow(r.moves[:0], (len(letters)+1)*width)[:(len(letters)+1)*width]
	r.forward = slices.Grow(r.forward[:0], width+1)[:width+1]
	row := r.forward
	for j := range row {
		row[j] = unreachable
		if x := low + j; x >= 0 && j < width {
			row[j], r.moves[j] = uint64(x)*oneGap, 'D'
		}
	}
	for i, class := range letters {
		miss, moves := &r.classes.Miss[class], r.moves[(i+1)*width:]
		left := uint64(unreachable)
		for j := max(0, -low-i-1); j < min(width, len(text)-low-i); j++ {
			best, move := uint64(unreachable), byte('M')
			if x := low + j + i; x >= 0 {
				best = row[j] + uint64(miss[text[x]])<<distanceShift
			}
			if cell := row[j+1] + oneGap; cell < best {
				best, move = cell, 'I'
			}
			if cell := left + oneGap; cell < best {
				best, move = cell, 'D'
			}
			row[j], moves[j], left = best, move, best
		}
	}
	return r.moves
}
