// Package plan decides which engine searches for which probes, and runs them.
//
// Probes are sorted into buckets by how hard they are to filter. Every engine prices the
// whole panel from a sample, and the panel is split between two buckets as long as the two
// parts come cheaper than the whole.
package plan

import (
	"cmp"
	"math"
	"slices"

	"github.com/oligrep/oligrep/engine/internal/automaton"
	"github.com/oligrep/oligrep/engine/internal/filter"
)

// Offer is an engine's quote for a group.
type Offer struct {
	filter.Quote
	Engine *filter.Engine
}

// Choice is a group of probes and the offers for it, the chosen one first and the rest by cost.
type Choice struct {
	Probes []filter.Probe
	Offers []Offer
}

func (c Choice) cost() float64 { return c.Offers[0].Cost }

// fallback is the offer of the engine that serves anything, at a cost that the text cannot raise.
func (c Choice) fallback() Offer {
	return c.Offers[slices.IndexFunc(c.Offers, func(o Offer) bool { return o.Engine == &automaton.Engine })]
}

type chooser struct {
	model  *filter.Model
	forced *filter.Engine
	// probes is sorted by bucket, and borders holds where each bucket begins, and the end.
	probes  []filter.Probe
	borders []int
	priced  map[[2]int]Choice
}

func choose(probes []filter.Probe, model *filter.Model, forced *filter.Engine) []Choice {
	if len(probes) == 0 {
		return nil
	}
	c := chooser{model: model, forced: forced, priced: map[[2]int]Choice{}}
	c.sort(probes)
	return c.split(nil, 0, len(c.borders)-1)
}

// bucket grows with the information in each of the k+1 pieces that a filter can count on.
// Probes with many errors have buckets of their own, as few engines suit both kinds.
func (c *chooser) bucket(p *filter.Probe) uint8 {
	const ratio, steps, manyErrors = 1.3, 16, 8
	piece := c.model.Information(p.Letters) / float64(p.K+1)
	step := uint8(min(steps-1, math.Log(max(piece/2, 1))/math.Log(ratio)))
	if p.K >= manyErrors {
		return 2*steps - 1 - step
	}
	return step
}

func (c *chooser) sort(probes []filter.Probe) {
	var next [33]int
	buckets := make([]uint8, len(probes))
	for i := range probes {
		buckets[i] = c.bucket(&probes[i])
		next[buckets[i]+1]++
	}
	for i := 1; i < len(next); i++ {
		next[i] += next[i-1]
	}
	if c.borders, c.probes = slices.Compact(slices.Clone(next[:])), probes; len(c.borders) == 2 {
		return
	}
	c.probes = make([]filter.Probe, len(probes))
	for i, bucket := range buckets {
		c.probes[next[bucket]] = probes[i]
		next[bucket]++
	}
}

// split appends the choices for the buckets from first up to last.
func (c *chooser) split(choices []Choice, first, last int) []Choice {
	const (
		gain       = 0.9 // estimates are rough, and a group has overheads that they leave out
		worthwhile = 2e6 // nanoseconds, below which pricing takes longer than it could save
	)
	whole := c.price(first, last)
	best, bestCost := 0, gain*whole.cost()
	for at := first + 1; at < last && whole.cost()*c.model.Letters > worthwhile*float64(last-first); at++ {
		if cost := c.price(first, at).cost() + c.price(at, last).cost(); cost < bestCost {
			best, bestCost = at, cost
		}
	}
	if best == 0 {
		return append(choices, whole)
	}
	return c.split(c.split(choices, first, best), best, last)
}

func (c *chooser) price(first, last int) Choice {
	choice, ok := c.priced[[2]int{first, last}]
	if !ok {
		choice = price(c.probes[c.borders[first]:c.borders[last]], c.model, c.forced)
		c.priced[[2]int{first, last}] = choice
	}
	return choice
}

func price(probes []filter.Probe, model *filter.Model, forced *filter.Engine) Choice {
	choice, group := Choice{Probes: probes}, sample(probes)
	for _, engine := range Engines {
		if forced != nil && engine != forced && engine != &automaton.Engine ||
			slices.ContainsFunc(group.Sample, func(p filter.Probe) bool { return refusal(engine, &p, model.Classes) != nil }) {
			continue
		}
		choice.Offers = append(choice.Offers, Offer{engine.Price(group, model), engine})
	}
	order := func(o Offer) float64 {
		if o.Engine == forced {
			return -1
		}
		return o.Cost
	}
	slices.SortStableFunc(choice.Offers, func(a, b Offer) int { return cmp.Compare(order(a), order(b)) })
	return choice
}

func refusal(engine *filter.Engine, p *filter.Probe, classes *filter.Classes) error {
	if engine.Refuse == nil {
		return nil
	}
	return engine.Refuse(p, classes)
}

// sample takes evenly spaced probes, and fewer of them if they are long.
func sample(probes []filter.Probe) filter.Group {
	const most, letters = 12, 1500
	n := min(len(probes), most, 2+letters/len(probes[len(probes)/2].Letters))
	group := filter.Group{Sample: make([]filter.Probe, n), Count: len(probes)}
	for i := range n {
		group.Sample[i] = probes[(2*i+1)*len(probes)/(2*n)]
	}
	return group
}
