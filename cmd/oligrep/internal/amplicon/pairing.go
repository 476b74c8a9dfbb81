package amplicon

import (
	"cmp"
	"iter"
	"slices"

	"github.com/oligrep/oligrep/engine"
	"github.com/oligrep/oligrep/motifs"
)

// candidate is a product whose probe is not yet checked.
type candidate struct {
	// left is on the plus strand and right on the minus strand.
	left, right engine.Hit
	// turn is what right's positions gain by lying beyond a circle's origin.
	turn int
	// pair indexes the assay's pairs. For primers that are no pair, it is one past the last.
	pair    int
	isMinus bool
}

func (c *candidate) end() int { return c.right.End + c.turn }

func (c *candidate) primers() (forward, reverse engine.Hit) {
	if c.isMinus {
		return c.right, c.left
	}
	return c.left, c.right
}

func compareCandidates(a, b candidate) int {
	aForward, aReverse := a.primers()
	bForward, bReverse := b.primers()
	return cmp.Or(a.end()-b.end(), a.pair-b.pair, int(aForward.Strand-bForward.Strand),
		aForward.Pattern-bForward.Pattern, aReverse.Pattern-bReverse.Pattern)
}

// pairing holds the hits of one record, or of a chunk's part of it.
type pairing struct {
	*assay
	plus, minus []engine.Hit
	sameStart   []candidate
}

func (p *pairing) add(hits []engine.Hit) {
	for _, hit := range hits {
		if hit.Strand == engine.Plus {
			p.plus = append(p.plus, hit)
		} else {
			p.minus = append(p.minus, hit)
		}
	}
}

func (p *pairing) clear() { p.plus, p.minus = p.plus[:0], p.minus[:0] }

// candidates yields, in output order, those that start before limit.
// circle is the record's length if it is circular, or else 0.
func (p *pairing) candidates(limit, circle int) iter.Seq[*candidate] {
	return func(yield func(*candidate) bool) {
		first := 0 // the first minus hit that does not start before the plus hit at hand
		for plus := p.plus; len(plus) > 0 && plus[0].Start < limit; {
			start := plus[0].Start
			for first < len(p.minus) && p.minus[first].Start < start {
				first++
			}
			for p.sameStart = p.sameStart[:0]; len(plus) > 0 && plus[0].Start == start; plus = plus[1:] {
				p.pairUp(plus[0], p.minus[first:], 0, circle)
				if circle > 0 {
					p.pairUp(plus[0], p.minus[:first], circle, circle)
				}
			}
			slices.SortStableFunc(p.sameStart, compareCandidates)
			for i := range p.sameStart {
				if !yield(&p.sameStart[i]) {
					return
				}
			}
		}
	}
}

func (p *pairing) pairUp(left engine.Hit, rights []engine.Hit, turn, circle int) {
	for _, right := range rights {
		if right.Start+turn-left.Start >= p.longest {
			return
		}
		c := candidate{left: left, right: right, turn: turn}
		if c.end() < left.End || circle > 0 && c.end()-left.Start > circle {
			continue
		}
		isPair := false
		for _, x := range p.roles[left.Pattern] {
			for _, y := range p.roles[right.Pattern] {
				if x.pair == y.pair && x.isForward != y.isForward {
					isPair, c.pair, c.isMinus = true, x.pair, y.isForward
					p.consider(c, &p.pairs[x.pair])
				}
			}
		}
		if !isPair && p.stray != nil && p.sharePool(left.Pattern, right.Pattern) {
			c.pair, c.isMinus = len(p.pairs), !p.leads(left.Pattern, right.Pattern)
			p.consider(c, p.stray)
		}
	}
}

func (p *pairing) consider(c candidate, bounds *motifs.Pair) {
	length := c.end() - c.left.Start
	if bounds.MinLength <= length && length <= bounds.MaxLength && (p.strand == engine.Both || c.isMinus == (p.strand == engine.Minus)) {
		p.sameStart = append(p.sameStart, c)
	}
}
