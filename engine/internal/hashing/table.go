package hashing

import (
	"github.com/oligrep/oligrep/engine/internal/band"
	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/pex"
)

// part is the letters of a probe that one check compares. Its index is that of the check.
type part struct {
	probe, from int32
	// The nodes to climb after the check, in tables.paths.
	pathFrom, pathTo int32
}

type tables struct {
	classes *filter.Classes
	probes  []filter.Probe
	parts   []part
	paths   []pex.Node
	checks  *band.Checks
	bitmap  bitmap
	lists   lists
	// The nanoseconds that the planner is told a lookup and a candidate take.
	lookupCost, checkCost float64
}

const maxSeedKeys = 1 << 16

type builder struct {
	*tables
	scheme
	cutter
	model *filter.Model
	grams speller
	sown  []sown
	// budget bounds the keys of all seeds, and seedKeys those of one.
	budget, seedKeys int
}

func build(probes []filter.Probe, s scheme, keys int, model *filter.Model) (_ filter.Filter, rest []filter.Probe) {
	pieces := 1
	for i := range probes {
		pieces += probes[i].K/(s.errors+1) + 1
	}
	t := &tables{classes: model.Classes, probes: probes, parts: make([]part, 0, len(probes)), checks: band.NewChecks(len(probes))}
	// The quote kept typical probes within the budget; twice that leaves out only the very degenerate.
	b := &builder{tables: t, scheme: s, model: model, sown: make([]sown, 0, pieces), budget: int(2 * keyBudget(len(probes), model))}
	b.seedKeys, b.grams.q, b.grams.keys = max(maxSeedKeys, b.budget/pieces), s.q, make([]uint32, 0, min(keys+keys/8, b.budget))
	for i := range probes {
		if !b.add(i) {
			rest = append(rest, probes[i])
		}
	}
	model.Share(func() { t.bitmap = newBitmap(b.grams.keys, s.q) }, func() { t.lists = newLists(b.grams.keys, s.q, b.sown, len(t.parts)) })
	t.lookupCost = lookupCost(float64(len(b.grams.keys)))
	return t, rest
}

// add reports whether the probe's keys fit.
func (b *builder) add(probe int) bool {
	p, keys, sownBefore := &b.probes[probe], len(b.grams.keys), len(b.sown)
	cut, previous := b.cut(p, b.scheme, b.model), pex.Node{}
	for leaf, piece := range cut {
		seeds := b.sow(p, piece, b.q, b.model)
		if checked, above := b.check(cut, leaf, seeds[0].From); checked != previous || len(above) > 0 {
			b.checks.Add(p.Letters[checked.From:checked.To], 0, checked.Errors, p.Gaps)
			b.parts = append(b.parts, part{int32(probe), int32(checked.From), int32(len(b.paths)), int32(len(b.paths) + len(above))})
			b.paths, previous = append(b.paths, above...), checked
			b.checkCost = max(b.checkCost, band.Cost(checked.Errors, p.Gaps))
		}
		for _, s := range seeds {
			limit := min(b.budget-len(b.grams.keys), b.seedKeys)
			if len(b.parts) > maxChecks || !b.grams.spell(p.Letters[s.From:s.To], s.lead, s.Errors, p.Gaps, limit) {
				b.grams.keys, b.sown = b.grams.keys[:keys], b.sown[:sownBefore]
				return false
			}
			b.sown = append(b.sown, sown{seedValue(int32(len(b.parts)-1), s.From-previous.From), int32(len(b.grams.keys))})
		}
	}
	return true
}
