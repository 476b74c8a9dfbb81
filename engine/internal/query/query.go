// Package query is a panel made ready for searching: each pattern on each strand, and the
// plain probes by which the filters find them.
package query

import (
	"errors"
	"fmt"
	"slices"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/graph"
	"github.com/oligrep/oligrep/engine/internal/rank"
	"github.com/oligrep/oligrep/internal/syntax"
)

// Query grows by Add, and is immutable from then on.
type Query struct {
	Patterns []Pattern
	Variants []Variant
	// Probes are numbered by their index. Owners holds the variant of each.
	Probes []filter.Probe
	Owners []int32
	// Unfiltered lists the variants without probes, which may match anywhere.
	Unfiltered []int32
	// Longest bounds the length of any match.
	Longest int
	Letters *Letters

	plus, minus bool
	maxSpan     int
	slab        []filter.Class
}

// Pattern is a pattern as it was written, 5' to 3'.
type Pattern struct {
	// Either Plain is set, for letters at unit costs, or Tree is.
	Plain []filter.Class
	Tree  *syntax.Node
	Costs graph.Costs
	// Shortest is the least length of an exact match, and Longest the greatest of any.
	Shortest, Longest int32
}

// Variant is a pattern as it reads on the forward strand, when it lies on either.
type Variant struct {
	Pattern int32
	Minus   bool
	// Extension is nil for a plain pattern, whose one probe is all there is to it.
	*Extension
}

// Extension is what the probes of an extended pattern leave unsaid.
type Extension struct {
	Tree *syntax.Node
	// Every match lies between Before letters before the end of some probe's match, and After letters after it.
	Before, After int
	// Whole is set if the probes spell the whole pattern, and Endless if only the span bounds a match.
	Whole, Endless bool
}

// New starts a query with room for n patterns on the given strands.
func New(a alphabet.Alphabet, n int, plus, minus bool, maxSpan int) *Query {
	variants := n
	if plus && minus {
		variants *= 2
	}
	return &Query{
		Patterns: make([]Pattern, 0, n), Variants: make([]Variant, 0, variants),
		Probes: make([]filter.Probe, 0, variants), Owners: make([]int32, 0, variants),
		Letters: newLetters(a), plus: plus, minus: minus, maxSpan: maxSpan,
	}
}

// maxCells bounds the work and memory of aligning one hit.
const maxCells = 1 << 27

// Add takes over a parsed pattern.
func (q *Query) Add(expr *syntax.Expr, costs graph.Costs) error {
	tree := expr.Root
	shortest, longest := tree.Lengths()
	edits, gaps := costs.Edits()
	isPlain := tree.Op == syntax.Letters && isUnit(costs)
	switch {
	case shortest == 0:
		return errors.New("it matches the empty sequence, and so everywhere")
	case costs.Limit/min(costs.Mismatch, costs.Missing) >= shortest:
		return fmt.Errorf("with %d errors allowed in %d letters, it would match everywhere", costs.Limit, shortest)
	case !isPlain && costs.Limit > rank.MaxCost:
		return fmt.Errorf("an error limit of %d is above the %d that extended patterns and costs allow", costs.Limit, rank.MaxCost)
	case gaps && shortest*edits*max(1, costs.MaxGaps) > maxCells:
		return fmt.Errorf("its length times its errors and gaps is above the limit of %d", maxCells)
	}
	if err := q.Letters.number(expr); err != nil {
		return err
	}
	endless := longest == syntax.Endless
	if longest += costs.Limit / costs.Extra; endless {
		longest = q.maxSpan
	}
	if endless && longest < shortest {
		return fmt.Errorf("it has at least %d letters, more than the span of %d", shortest, longest)
	}
	p := Pattern{Costs: costs, Shortest: int32(shortest), Longest: int32(longest)}
	if isPlain {
		p.Plain = q.classes(tree.Classes)
	} else {
		p.Tree = tree
	}
	q.Patterns, q.Longest = append(q.Patterns, p), max(q.Longest, longest)
	if q.plus {
		q.addVariant(&p, false, endless)
	}
	if q.minus {
		q.addVariant(&p, true, endless)
	}
	return nil
}

// isUnit reports whether the costs are those of edit distance, or of counting mismatches.
func isUnit(c graph.Costs) bool {
	_, gaps := c.Edits()
	return c.Limit == 0 || c.Mismatch == 1 && (!gaps || c.Extra == 1 && c.Missing == 1 && c.MaxGaps < 0)
}

func (q *Query) addVariant(p *Pattern, minus, endless bool) {
	v := Variant{Pattern: int32(len(q.Patterns) - 1), Minus: minus}
	edits, gaps := p.Costs.Edits()
	if p.Tree == nil {
		letters := p.Plain
		if minus {
			letters = q.reverseComplement(letters)
		}
		q.addProbe(letters, edits, gaps)
		q.Variants = append(q.Variants, v)
		return
	}
	v.Extension = &Extension{Tree: p.Tree, Endless: endless}
	if minus {
		v.Tree = p.Tree.ReverseComplement()
	}
	c := bestCover(v.Tree, edits, gaps, q.Letters)
	for _, f := range c.factors {
		q.addProbe(q.classes(f.letters), f.errors, gaps)
	}
	if len(c.factors) == 0 {
		q.Unfiltered = append(q.Unfiltered, int32(len(q.Variants)))
	}
	extra := p.Costs.Limit / p.Costs.Extra
	v.Before, v.After = min(c.before+extra, int(p.Longest)), min(c.after+extra, int(p.Longest))
	v.Whole = c.whole
	q.Variants = append(q.Variants, v)
}

func (q *Query) addProbe(letters []filter.Class, k int, gaps bool) {
	q.Probes = append(q.Probes, filter.Probe{ID: int32(len(q.Probes)), Letters: letters, K: k, Gaps: gaps && k > 0})
	q.Owners = append(q.Owners, int32(len(q.Variants)))
}

// take returns room for n letters, cut from a slab so that a large panel makes few allocations.
func (q *Query) take(n int) []filter.Class {
	if len(q.slab) < n {
		q.slab = make([]filter.Class, n*min(cap(q.Probes), 1+1<<15/n))
	}
	letters := slices.Clip(q.slab[:n])
	q.slab = q.slab[n:]
	return letters
}

func (q *Query) classes(numbered []syntax.Class) []filter.Class {
	letters := q.take(len(numbered))
	for i, class := range numbered {
		letters[i] = filter.Class(class)
	}
	return letters
}

func (q *Query) reverseComplement(letters []filter.Class) []filter.Class {
	other := q.take(len(letters))
	for i, class := range letters {
		other[len(letters)-1-i] = filter.Class(syntax.Class(class).Complement())
	}
	return other
}
