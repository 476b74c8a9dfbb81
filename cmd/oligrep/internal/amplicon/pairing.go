package amplicon

import (
	"cmp"
	"iter"
	"slices"

	"github.com/oligrep/oligrep/engine"
	"github.com/oligrep/oligrep/motifs"
)

// site is a primer's hit, and its number among all that a worker has met on its strand, from 1.
type site struct {
	engine.Hit
	number uint64
}

// candidate is a product whose probe is not yet checked.
type candidate struct {
	// left is on the plus strand and right on the minus strand.
	left, right *site
	// turn is what right's positions gain by lying beyond a circle's origin.
	turn int
	// pair indexes the assay's pairs. For primers that are no pair, it is one past the last.
	pair    int
	isMinus bool
}

func (c *candidate) end() int { return c.right.End + c.turn }

func (c *candidate) primers() (forward, reverse *site) {
	if c.isMinus {
		return c.right, c.left
	}
	return c.left, c.right
}

func compareCandidates(a, b candidate) int {
	if a.end() != b.end() {
		return a.end() - b.end()
	}
	aForward, aReverse := a.primers()
	bForward, bReverse := b.primers()
	return cmp.Or(a.pair-b.pair, int(aForward.Strand-bForward.Strand),
		aForward.Pattern-bForward.Pattern, aReverse.Pattern-bReverse.Pattern)
}

// pairing holds the hits of one record, or of a chunk's part of it.
type pairing struct {
	*assay
	plus, minus []site
	sites       [2]uint64 // so far, on each strand
	sameStart   []candidate
}

func (p *pairing) add(hits []engine.Hit) {
	for i := range hits {
		list, count := &p.plus, &p.sites[0]
		if hits[i].Strand == engine.Minus {
			list, count = &p.minus, &p.sites[1]
		}
		*count++
		*list = append(*list, site{hits[i], *count})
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
				p.pairUp(&plus[0], p.minus[first:], 0, circle)
				if circle > 0 {
					p.pairUp(&plus[0], p.minus[:first], circle, circle)
				}
			}
			if len(p.sameStart) > 1 {
				slices.SortStableFunc(p.sameStart, compareCandidates)
			}
			for i := range p.sameStart {
				if !yield(&p.sameStart[i]) {
					return
				}
			}
		}
	}
}

func (p *pairing) pairUp(left *site, rights []site, turn, circle int) {
	for i := range rights {
		right := &rights[i]
		if right.Start+turn-left.Start >= p.longest {
			return
		}
		length := right.End + turn - left.Start
		if right.End+turn < left.End || circle > 0 && length > circle {
			continue
		}
		consider := func(pair int, bounds *motifs.Pair, isMinus bool) {
			if bounds.MinLength <= length && length <= bounds.MaxLength && (p.strand == engine.Both || isMinus == (p.strand == engine.Minus)) {
				p.sameStart = append(p.sameStart, candidate{})
				c := &p.sameStart[len(p.sameStart)-1]
				c.left, c.right, c.turn, c.pair, c.isMinus = left, right, turn, pair, isMinus
			}
		}
		isPair := false
		for _, x := range p.roles[left.Pattern] {
			for _, y := range p.roles[right.Pattern] {
				if x.pair == y.pair && x.isForward != y.isForward {
					isPair = true
					consider(x.pair, &p.pairs[x.pair], y.isForward)
				}
			}
		}
		if !isPair && p.stray != nil && p.sharePool(left.Pattern, right.Pattern) {
			consider(len(p.pairs), p.stray, !p.leads(left.Pattern, right.Pattern))
		}
	}
}
