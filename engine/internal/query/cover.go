package query

import (
	"cmp"
	"slices"

	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/internal/syntax"
)

// cover is a set of plain factors of which every match holds one, within the factor's errors.
type cover struct {
	factors []factor
	// before and after bound the pattern's letters up to a factor's end, and from there on.
	before, after int
	whole         bool
	// cost is in nanoseconds a letter of text.
	cost float64
}

type factor struct {
	letters []syntax.Class
	errors  int
}

// stretch is a part of a pattern that every match spells in one of a few ways.
type stretch struct {
	spellings     [][]syntax.Class
	before, after int
}

const (
	maxSpellings = 32
	probeCost    = 0.04 // nanoseconds a letter that one more probe adds to the scan
	// RowCost is the nanoseconds a letter that a row of a pattern's own automaton takes.
	RowCost = 4
)

// bestCover returns no factors if the pattern's automaton had better read the whole text.
func bestCover(tree *syntax.Node, k int, gaps bool, letters *Letters) cover {
	items := flatten(nil, tree, false)
	whole := stretches(items, 1, false)
	if len(whole) == 1 && !slices.ContainsFunc(items, varies) && k < len(whole[0].spellings[0]) {
		return cover{factors: []factor{{whole[0].spellings[0], k}}, before: whole[0].before, whole: true}
	}
	c := coverer{letters, k, gaps, cover{cost: RowCost * float64(k+1)}}
	c.share(whole)
	c.share(stretches(items, maxSpellings, false))
	for _, s := range stretches(items, maxSpellings, true) {
		c.offer([]stretch{s}, 0)
	}
	if tree.Op == syntax.Alternate {
		c.branches(tree.Subs)
	}
	return c.best
}

type coverer struct {
	letters *Letters
	k       int
	gaps    bool
	best    cover
}

// share tries the j most telling stretches, of which one has at most k/j errors.
func (c *coverer) share(all []stretch) {
	slices.SortStableFunc(all, func(a, b stretch) int { return cmp.Compare(c.chance(a, 0), c.chance(b, 0)) })
	const mostShares = 8
	for j := 1; j <= min(len(all), c.k+1, mostShares); j++ {
		c.offer(all[:j], c.k)
	}
}

// offer deals k errors to the stretches, so that their errors, each plus one, sum to k+1.
func (c *coverer) offer(chosen []stretch, k int) {
	var candidate cover
	for i, s := range chosen {
		errors := (k+len(chosen)-i)/len(chosen) - 1
		for _, spelling := range s.spellings {
			if errors >= len(spelling) {
				return
			}
			candidate.factors = append(candidate.factors, factor{spelling, errors})
		}
		const endlessWindow = 200
		window := float64(min(s.before, endlessWindow) + min(s.after, endlessWindow) + 20)
		candidate.cost += probeCost*float64(len(s.spellings)) + c.chance(s, errors)*window*RowCost*float64(c.k+1)
		candidate.before, candidate.after = max(candidate.before, s.before), max(candidate.after, s.after)
	}
	if candidate.cost < c.best.cost {
		c.best = candidate
	}
}

func (c *coverer) branches(subs []*syntax.Node) {
	var union cover
	for _, sub := range subs {
		branch := bestCover(sub, c.k, c.gaps, c.letters)
		if len(branch.factors) == 0 {
			return
		}
		union = cover{
			factors: append(union.factors, branch.factors...), cost: union.cost + max(branch.cost, probeCost),
			before: max(union.before, branch.before), after: max(union.after, branch.after),
		}
	}
	if union.cost < c.best.cost || len(c.best.factors) == 0 {
		c.best = union
	}
}

func (c *coverer) chance(s stretch, errors int) (sum float64) {
	for _, spelling := range s.spellings {
		information, telling := c.letters.information(spelling)
		sum += filter.Chance(telling, information, errors, c.gaps)
	}
	return sum
}

// item is one of the parts that follow each other in every match.
type item struct {
	*syntax.Node
	// region is the exact region that it lies in, if any.
	region *syntax.Node
}

func varies(it item) bool {
	return it.Op != syntax.Letters && it.Op != syntax.Start && it.Op != syntax.End
}

// flatten opens exact regions, and takes a few of a repeat's mandatory copies out of it.
func flatten(items []item, n *syntax.Node, inRegion bool) []item {
	first := len(items)
	switch {
	case n.Op == syntax.Concat:
		for _, sub := range n.Subs {
			items = flatten(items, sub, inRegion)
		}
	case n.Op == syntax.Exact:
		items = flatten(items, n.Subs[0], true)
		for i := first; i < len(items) && !inRegion; i++ {
			items[i].region = n
		}
	case n.Op == syntax.Repeat && n.Min > 0:
		for range n.Min {
			items = flatten(items, n.Subs[0], inRegion)
		}
		rest := *n
		if rest.Min = 0; n.Max != syntax.Unbounded {
			rest.Max -= n.Min
		}
		if rest.Max != 0 {
			items = append(items, item{Node: &rest})
		}
	default:
		items = append(items, item{Node: n})
	}
	return items
}

// stretches cuts items into stretches of at most limit spellings, or finds those inside exact regions.
func stretches(items []item, limit int, exact bool) (all []stretch) {
	after := make([]int, len(items)+1)
	for i, it := range slices.Backward(items) {
		_, longest := it.Lengths()
		after[i] = min(syntax.Endless, after[i+1]+longest)
	}
	open, before := false, 0
	for i, it := range items {
		_, longest := it.Lengths()
		before = min(syntax.Endless, before+longest)
		ways := spellings(it.Node, limit)
		if ways == nil || exact && it.region == nil {
			open = false
			continue
		}
		if open && len(all[len(all)-1].spellings)*len(ways) <= limit && (!exact || it.region == items[i-1].region) {
			all[len(all)-1] = stretch{product(all[len(all)-1].spellings, ways), before, after[i+1]}
		} else {
			all, open = append(all, stretch{product([][]syntax.Class{nil}, ways), before, after[i+1]}), true
		}
	}
	return all
}

// spellings lists the plain patterns that n stands for, or returns nil if they are more than limit.
func spellings(n *syntax.Node, limit int) (all [][]syntax.Class) {
	switch n.Op {
	case syntax.Skip:
		return nil
	case syntax.Repeat:
		ways, power := spellings(n.Subs[0], limit), [][]syntax.Class{nil}
		for copies := 0; ways != nil && n.Max != syntax.Unbounded && len(all)+len(power) <= limit; copies++ {
			if copies >= n.Min {
				for _, spelling := range power {
					all = append(all, slices.Clone(spelling))
				}
			}
			if copies == n.Max {
				return all
			}
			power = product(power, ways)
		}
		return nil
	case syntax.Alternate:
	default:
		all = [][]syntax.Class{slices.Clip(n.Classes)}
	}
	for _, sub := range n.Subs {
		ways := spellings(sub, limit)
		if n.Op == syntax.Alternate {
			all = append(all, ways...)
		} else {
			all = product(all, ways)
		}
		if ways == nil || len(all) > limit {
			return nil
		}
	}
	return all
}

// product returns each head followed by each tail. It may reuse the heads' spare room.
func product(heads, tails [][]syntax.Class) (all [][]syntax.Class) {
	for _, head := range heads {
		for _, tail := range tails {
			all, head = append(all, append(head, tail...)), slices.Clip(head)
		}
	}
	return all
}
