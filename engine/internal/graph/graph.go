// Package graph turns an extended pattern into Thompson's automaton, on which both the
// bit-parallel search and the ranking run.
package graph

import (
	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/internal/syntax"
)

// Kind is what a state does to get to the next.
type Kind uint8

// The kinds of state.
const (
	Letter Kind = iota // reads a letter of Class
	Fork               // goes on to Next and Other alike
	Skip               // reads any letters, free of cost
	Start              // waits for the record's start
	End                // waits for the record's end
	Accept
)

// State is one place in the pattern.
type State struct {
	Kind Kind
	// Exact forbids every error here: a wrong, a missing and an extra letter.
	Exact       bool
	Class       filter.Class
	Next, Other int32
}

// Graph begins at its first state and accepts at its last. Only loops lead backwards.
type Graph []State

// Costs says what each error costs, and how much they may cost together.
type Costs struct {
	// An error that is forbidden costs more than Limit.
	Mismatch, Extra, Missing int
	Limit                    int
	// MaxGaps bounds extra and missing letters together, or is negative if Limit does so already.
	MaxGaps int
}

// Edits is the most errors that a match can have, and Gaps whether any of them can be a gap.
func (c Costs) Edits() (edits int, gaps bool) {
	gapCost := min(c.Extra, c.Missing)
	return c.Limit / min(c.Mismatch, gapCost), gapCost <= c.Limit
}

// Build returns the graph of tree in the room of old. A reversed graph reads the text backwards.
func Build(old Graph, tree *syntax.Node, reversed bool) Graph {
	b := builder{old[:0], reversed}
	b.node(tree, false)
	b.add(Accept, false)
	return b.states
}

type builder struct {
	states   Graph
	reversed bool
}

func (b *builder) add(kind Kind, exact bool) int {
	next := int32(len(b.states) + 1)
	b.states = append(b.states, State{Kind: kind, Exact: exact, Next: next, Other: next})
	return len(b.states) - 1
}

func (b *builder) here() int32 { return int32(len(b.states)) }

// nth is the index of the ith of n parts in reading order.
func (b *builder) nth(i, n int) int {
	if b.reversed {
		return n - 1 - i
	}
	return i
}

func (b *builder) node(n *syntax.Node, exact bool) {
	switch n.Op {
	case syntax.Letters:
		for i := range n.Classes {
			state := b.add(Letter, exact)
			b.states[state].Class = filter.Class(n.Classes[b.nth(i, len(n.Classes))])
		}
	case syntax.Concat:
		for i := range n.Subs {
			b.node(n.Subs[b.nth(i, len(n.Subs))], exact)
		}
	case syntax.Exact:
		b.add(Fork, exact) // where extra letters before the region are read
		b.node(n.Subs[0], true)
	case syntax.Alternate:
		b.alternate(n.Subs, exact)
	case syntax.Repeat:
		b.repeat(n, exact)
	case syntax.Skip:
		b.add(Skip, exact)
	case syntax.Start:
		b.add(Start, exact)
	case syntax.End:
		b.add(End, exact)
	}
}

func (b *builder) alternate(subs []*syntax.Node, exact bool) {
	var exits []int
	for _, sub := range subs[:len(subs)-1] {
		fork := b.add(Fork, exact)
		b.node(sub, exact)
		exits = append(exits, b.add(Fork, exact))
		b.states[fork].Other = b.here()
	}
	b.node(subs[len(subs)-1], exact)
	for _, exit := range exits {
		b.states[exit].Next, b.states[exit].Other = b.here(), b.here()
	}
}

func (b *builder) repeat(n *syntax.Node, exact bool) {
	copies := n.Max
	if n.Max == syntax.Unbounded {
		copies = max(n.Min, 1)
	}
	var (
		optional []int
		last     int32
	)
	for i := range copies {
		if i >= n.Min {
			optional = append(optional, b.add(Fork, exact))
		}
		last = b.here()
		b.node(n.Subs[0], exact)
	}
	if n.Max == syntax.Unbounded {
		again := b.add(Fork, exact)
		b.states[again].Other = last
	}
	for _, fork := range optional {
		b.states[fork].Other = b.here()
	}
}
