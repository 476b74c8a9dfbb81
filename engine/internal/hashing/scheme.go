package hashing

import (
	"math"

	"github.com/oligrep/oligrep/engine/internal/band"
	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/pex"
)

const (
	minQ, maxQ     = 4, 15
	maxPieceErrors = 2
)

// scheme is a gram length and the most errors that a piece may have.
type scheme struct {
	q, errors int
}

// keyBudget keeps the tables of 500 patterns within the memory limit, and lets larger panels grow.
func keyBudget(probes int, model *filter.Model) float64 {
	const bytesPerKey = 2 * 16 // while building, and since the keys may be twice the budget
	keys := 1e6 + 110*float64(probes)
	if model.Memory > 0 {
		return min(keys, model.Memory/bytesPerKey)
	}
	return keys
}

func cheapestScheme(group filter.Group, model *filter.Model) (best scheme, bestCost, bestKeys float64) {
	most := 0
	for i := range group.Sample {
		most = max(most, min(group.Sample[i].K, maxPieceErrors))
	}
	best, bestCost = scheme{minQ, 0}, math.Inf(1)
	var c cutter
	for errors := 0; errors <= most; errors++ {
		previous := math.Inf(1)
		for q := minQ; q <= maxQ; q++ {
			s := scheme{q, errors}
			cost, keys := s.cost(group, model, &c)
			if cost < bestCost {
				best, bestCost, bestKeys = s, cost, keys
			}
			if cost > 1.5*previous || math.IsInf(cost, 1) {
				break
			}
			previous = cost
		}
	}
	return best, bestCost, bestKeys
}

func (s scheme) cost(group filter.Group, model *filter.Model, c *cutter) (cost, keys float64) {
	var pieces, rate, checking, building float64
	weight := float64(group.Count) / float64(len(group.Sample))
	for i := range group.Sample {
		p := &group.Sample[i]
		cut := c.cut(p, s, model)
		// The pieces of a long probe are much alike, so a few stand for all.
		step := 1 + len(cut)/6
		for leaf := 0; leaf < len(cut); leaf += step {
			share := weight * float64(min(step, len(cut)-leaf))
			seeds, n, chance := c.sow(p, cut[leaf], s.q, model), 0.0, 0.0
			for _, seed := range seeds {
				moreKeys, moreChance := s.estimate(p, seed, model)
				n, chance = n+moreKeys, chance+moreChance
			}
			checked, above := c.check(cut, leaf, seeds[0].From)
			keys, pieces, rate = keys+share*n, pieces+share, rate+share*chance
			building += share * float64(55+35*len(above))
			checking += share * chance * checkCost(p, checked, above, chance, model)
		}
	}
	if keys > keyBudget(group.Count, model) && s != (scheme{minQ, 0}) {
		return math.Inf(1), keys
	}
	distinct := min(keys, math.Ldexp(1, 2*s.q))
	bitmapBytes, falseAlarms := bitmapEstimate(distinct)
	scan := filter.ByPath(1.5, 0.29, 0.26) * (1 + 0.25*outside(l1Bytes, bitmapBytes) + 2.5*outside(l2Bytes, bitmapBytes))
	lookups := min(1, 1-math.Exp(-rate)+falseAlarms) * lookupCost(keys)
	building += 40_000 + keys*(10+14*outside(l2Bytes, 8*keys))
	return scan + lookups + rate*(1+1.5*outside(l2Bytes, 12*pieces)+8*outside(l3Bytes, 12*pieces)) + checking + building/model.Letters, keys
}

// lookupCost is the nanoseconds that finding and reading one list takes.
func lookupCost(keys float64) float64 {
	return filter.ByPath(2.5, 1, 1) * (3.5 + 3*outside(l2Bytes, 10*keys) + 10*outside(l3Bytes, 10*keys))
}

// The cache sizes that a table can count on.
const (
	l1Bytes = 24 << 10
	l2Bytes = 600 << 10
	l3Bytes = 6 << 20
)

// outside is the share of a table that does not fit a cache.
func outside(cache, table float64) float64 { return max(0, 1-cache/table) }

// estimate returns about how many keys a seed has, and the chance that a q-gram is one of them.
func (s scheme) estimate(p *filter.Probe, seed seed, model *filter.Model) (keys, chance float64) {
	letters := p.Letters[seed.From:min(seed.To, seed.From+s.q)]
	variants := neighbours(len(letters)-seed.lead, seed.Errors, p.Gaps)
	keys = variants * math.Ldexp(1, 2*(s.q-len(letters)))
	for _, class := range letters {
		keys *= float64(class.Bases())
	}
	const repeats = 1.3 // genomes share more short words with each other than chance gives
	return min(keys, math.Ldexp(1, 2*s.q)), min(1, repeats*variants*math.Exp(-model.Information(letters)))
}

// neighbours is about how many times likelier errors make a piece of DNA.
func neighbours(length, errors int, gaps bool) float64 {
	one := 3 * float64(length)
	if gaps {
		one = 6.75*float64(length) - 3
	}
	switch errors {
	case 0:
		return 1
	case 1:
		return 1 + one
	}
	return 1 + one + 0.42*one*one
}

// checkCost is the nanoseconds that one occurrence of a piece, which has the given chance, causes.
func checkCost(p *filter.Probe, checked pex.Node, above []pex.Node, chance float64, model *filter.Model) float64 {
	next := *p
	if len(above) > 0 {
		node := above[len(above)-1]
		next = filter.Probe{Letters: p.Letters[node.From:node.To], K: node.Errors, Gaps: p.Gaps}
	}
	passes := min(1, model.Chance(p.Letters[checked.From:checked.To], checked.Errors, p.Gaps)/chance)
	return band.Cost(checked.Errors, p.Gaps) + passes*filter.VerifyCost(&next)
}
