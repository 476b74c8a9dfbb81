// Package syntax parses the pattern language into trees. It knows nothing of searching.
package syntax

import "github.com/oligrep/oligrep/alphabet"

// Class is what one pattern position accepts. For DNA and protein it is an alphabet.Set.
// For text it is a byte, or 256 plus an index into Expr.ByteSets.
type Class uint32

// Op is the kind of a Node.
type Op uint8

// The kinds of node.
const (
	Letters   Op = iota // Classes, one after another
	Concat              // Subs, one after another
	Alternate           // any one of Subs
	Repeat              // Subs[0], Min to Max times
	Exact               // Subs[0], with no errors inside
	Skip                // any run of letters, free of cost
	Start               // the record's start
	End                 // the record's end
)

// Unbounded is the Max of a repeat without an upper limit.
const Unbounded = -1

// Node is a pattern or a part of one. Neighbouring letters and fixed repeats of letters are
// joined, so a pattern is plain exactly when its root is a Letters node.
type Node struct {
	Op       Op
	Classes  []Class
	Subs     []*Node
	Min, Max int
}

// Expr is a parsed pattern.
type Expr struct {
	Root     *Node
	Alphabet alphabet.Alphabet
	// ByteSets holds the bracketed classes of a text pattern, one bit a byte.
	ByteSets [][4]uint64
}
