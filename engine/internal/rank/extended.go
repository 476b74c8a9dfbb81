package rank

import (
	"slices"

	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/graph"
)

// Expression is an extended pattern, or a plain one at other than unit costs.
type Expression struct {
	Forward, Backward graph.Graph
	Costs             graph.Costs
	// Longest bounds the length of a match.
	Longest int
}

// Extended ranks the matches of expressions. It belongs to one goroutine.
type Extended struct {
	sweeper
	ends, starts direction
	near         []score
	reversed     []byte
	steps        []Step
}

// direction is one reading of a window, with the best match at each end.
type direction struct {
	graph   graph.Graph
	text    []byte
	anchors Anchors
	best    []score
}

// NewExtended returns a ranker for expressions made of classes.
func NewExtended(classes *filter.Classes) *Extended {
	return &Extended{sweeper: sweeper{classes: classes}}
}

// AppendHits appends the hits in a window that no match leaves or enters.
func (r *Extended) AppendHits(hits []Match, e *Expression, window []byte, anchors Anchors, rule Rule) []Match {
	r.costs, r.tracing = e.Costs, false
	n := len(window)
	if rule&BestAtEnd != 0 && !r.read(&r.ends, e.Forward, window, anchors) {
		return hits
	}
	if rule&BestAtStart != 0 {
		r.reversed = append(r.reversed[:0], window...)
		slices.Reverse(r.reversed)
		r.read(&r.starts, e.Backward, r.reversed, anchors.Reversed(n))
	}
	for x := 1; x <= n; x++ {
		if rule == BestAtStart {
			if s := r.bestAt(&r.starts, x, e.Longest); s != noMatch {
				hits = append(hits, Match{Start: n - x, End: n - s.origin(), Distance: int(s / oneCost)})
			}
		} else if s := r.bestAt(&r.ends, x, e.Longest); s != noMatch &&
			(rule == BestAtEnd || r.bestAt(&r.starts, n-s.origin(), e.Longest).origin() == n-x) {
			hits = append(hits, Match{Start: s.origin(), End: x, Distance: int(s / oneCost)})
		}
	}
	return hits
}

func (r *Extended) read(d *direction, g graph.Graph, text []byte, anchors Anchors) (matches bool) {
	d.graph, d.text, d.anchors = g, text, anchors
	d.best, _ = r.sweep(d.best, g, text, anchors)
	return slices.Min(d.best) != noMatch
}

// bestAt looks again, among the starts that are near enough, where the best match is too long.
func (r *Extended) bestAt(d *direction, end, longest int) score {
	if from := end - longest; d.best[end] != noMatch && d.best[end].origin() < from {
		r.near, _ = r.sweep(r.near, d.graph, d.text[from:end], d.anchors.From(from))
		if d.best[end] = r.near[longest]; d.best[end] != noMatch {
			d.best[end] += score(from)
		}
	}
	return d.best[end]
}

// Align returns the best alignment with the whole of text. Gaps go leftmost.
// The result lasts until the next call.
func (r *Extended) Align(e *Expression, text []byte, anchors Anchors) []Step {
	r.costs, r.tracing, r.steps = e.Costs, true, r.steps[:0]
	var trail int32
	for r.near, trail = r.sweep(r.near, e.Forward, text, anchors); trail != 0; trail = r.moves[trail].previous {
		r.steps = append(r.steps, r.moves[trail].Step)
	}
	slices.Reverse(r.steps)
	return r.steps
}
