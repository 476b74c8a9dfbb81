// Package pex is the hierarchical verification of Navarro and Baeza-Yates.
//
// A probe is cut into pieces whose errors, each plus one, sum to k+1. The pieces are the
// leaves of a balanced tree in which a node allows the same sum, less one, over its leaves.
// Every match has a path from the root to a leaf on which all nodes match, so a piece found
// in the text is worth verifying only as long as each larger part around it is found too.
package pex

import (
	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/myers"
)

// Node is the letters From to To of a probe, half-open, and the errors allowed in them.
type Node struct {
	From, To, Errors int
}

// AppendPath appends the nodes from the root down to pieces[leaf].
func AppendPath(path, pieces []Node, leaf int) []Node {
	return appendPath(path, pieces, leaf, func(below []Node) (errors int) {
		for _, piece := range below {
			errors += piece.Errors
		}
		return errors
	})
}

// AppendEvenPath is AppendPath in logarithmic time, if all pieces but the last allow the same errors.
func AppendEvenPath(path, pieces []Node, leaf int) []Node {
	return appendPath(path, pieces, leaf, func(below []Node) int {
		return (len(below)-1)*below[0].Errors + below[len(below)-1].Errors
	})
}

func appendPath(path, pieces []Node, leaf int, sumErrors func([]Node) int) []Node {
	for {
		path = append(path, Node{pieces[0].From, pieces[len(pieces)-1].To, len(pieces) - 1 + sumErrors(pieces)})
		if len(pieces) == 1 {
			return path
		}
		if left := (len(pieces) + 1) / 2; leaf < left {
			pieces = pieces[:left]
		} else {
			pieces, leaf = pieces[left:], leaf-left
		}
	}
}

// Climber verifies paths. It belongs to one goroutine.
type Climber struct {
	classes *filter.Classes
	matcher *myers.Matcher
	ends    []myers.Span
}

// NewClimber returns a climber for probes made of classes.
func NewClimber(classes *filter.Classes) *Climber {
	return &Climber{classes: classes, matcher: myers.NewMatcher(classes)}
}

// Climb tests the nodes of path, last first, around the diagonal on which a piece inside
// them was found. If all match it proposes the probe. It returns the nanoseconds it took, roughly.
func (c *Climber) Climb(p *filter.Probe, path []Node, text []byte, diagonal int, out filter.Sink) (nanos float64) {
	for i := len(path) - 1; i >= 0; i-- {
		node := path[i]
		part := filter.Probe{Letters: p.Letters[node.From:node.To], K: node.Errors, Gaps: p.Gaps && node.Errors > 0}
		nanos += filter.VerifyCost(&part)
		if !c.occurs(&part, text, diagonal+node.From) {
			return nanos
		}
	}
	p.ProposeDiagonal(out, diagonal)
	return nanos
}

func (c *Climber) occurs(part *filter.Probe, text []byte, start int) bool {
	from, to := start-part.Drift(), start+len(part.Letters)+part.Drift()
	if !part.Gaps {
		return from >= 0 && to <= len(text) && c.classes.Mismatches(part.Letters, text[from:], part.K) <= part.K
	}
	from, to = max(from, 0), min(to, len(text))
	c.matcher.Load(part.Letters)
	c.ends = c.matcher.AppendEnds(c.ends[:0], text, min(from, max(to, 0)), max(to, 0), part.K)
	return len(c.ends) > 0
}
