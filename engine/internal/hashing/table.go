package hashing

import (
	"github.com/oligrep/oligrep/engine/internal/band"
	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/pex"
	"github.com/oligrep/oligrep/internal/hugepage"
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

// builder makes the checks and keys for every other probe, so that two can work at once.
type builder struct {
	tables
	scheme
	cutter
	model *filter.Model
	grams speller
	sown  []sown
	// rest holds the probes whose keys did not fit.
	rest []filter.Probe
	// budget bounds the keys of all seeds, and seedKeys those of one.
	budget, seedKeys int
}

func build(probes []filter.Probe, s scheme, keys int, model *filter.Model) (_ filter.Filter, rest []filter.Probe) {
	var even, odd *builder
	model.Share(func() { odd = buildHalf(probes, 1, s, keys, model) }, func() { even = buildHalf(probes, 0, s, keys, model) })
	even.takeChecksOf(odd)
	t, halves := even.tables, []spelling{{even.grams.keys, even.sown}, {odd.grams.keys, odd.sown}}
	model.Share(func() { t.bitmap = newBitmap(halves, s.q) }, func() { t.lists = newLists(halves, s.q, len(t.parts)) })
	t.lookupCost = lookupCost(float64(countKeys(halves)))
	return &t, append(even.rest, odd.rest...)
}

// buildHalf adds every other probe from first on. keys is the estimate for all probes.
func buildHalf(probes []filter.Probe, first int, s scheme, keys int, model *filter.Model) *builder {
	count, pieces := 0, 1
	for i := first; i < len(probes); i += 2 {
		count, pieces = count+1, pieces+probes[i].K/(s.errors+1)+1
	}
	share := float64(count) / float64(max(len(probes), 1))
	// The quote kept typical probes within the budget; twice that leaves out only the very degenerate.
	b := &builder{scheme: s, model: model, sown: make([]sown, 0, pieces), budget: int(2 * share * keyBudget(len(probes), model))}
	b.tables = tables{classes: model.Classes, probes: probes, parts: make([]part, 0, count), checks: band.NewChecks(count)}
	b.seedKeys, b.grams.q = max(maxSeedKeys, b.budget/pieces), s.q
	b.grams.keys = hugepage.Make[uint32](min(int(share*float64(keys+keys/8)), b.budget))[:0]
	for i := first; i < len(probes); i += 2 {
		if !b.add(i) {
			b.rest = append(b.rest, probes[i])
		}
	}
	return b
}

// takeChecksOf numbers other's checks after b's own, in other's seeds too.
func (b *builder) takeChecksOf(other *builder) {
	checks, paths := int32(len(b.parts)), int32(len(b.paths))
	for i := range other.sown {
		other.sown[i].value += seedValue(checks, 0)
	}
	for i := range other.parts {
		other.parts[i].pathFrom += paths
		other.parts[i].pathTo += paths
	}
	b.parts, b.paths = append(b.parts, other.parts...), append(b.paths, other.paths...)
	b.checks.Append(other.checks)
	b.checkCost = max(b.checkCost, other.checkCost)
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
			if len(b.parts) > maxChecks/2 || !b.grams.spell(p.Letters[s.From:s.To], s.lead, s.Errors, p.Gaps, limit) {
				b.grams.keys, b.sown = b.grams.keys[:keys], b.sown[:sownBefore]
				return false
			}
			b.sown = append(b.sown, sown{seedValue(int32(len(b.parts)-1), s.From-previous.From), int32(len(b.grams.keys))})
		}
	}
	return true
}
