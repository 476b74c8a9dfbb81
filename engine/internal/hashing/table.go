package hashing

import (
	"math/bits"

	"github.com/oligrep/oligrep/engine/internal/band"
	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/pex"
)

// seed is the place in a probe from which a set of keys was made. Its index is that of its check.
type seed struct {
	probe, offset int32
	// The nodes to climb after the check, in tables.paths.
	pathFrom, pathTo int32
}

type tables struct {
	classes *filter.Classes
	probes  []filter.Probe
	seeds   []seed
	paths   []pex.Node
	checks  *band.Checks
	bitmap  bitmap
	lists   lists
	// checkCost is what the planner is told that a candidate takes.
	checkCost float64
}

func build(probes []filter.Probe, s scheme, model *filter.Model) (filter.Filter, []filter.Probe) {
	pieces := 0
	for i := range probes {
		pieces += probes[i].K/(s.errors+1) + 1
	}
	t := &tables{classes: model.Classes, probes: probes, seeds: make([]seed, 0, pieces), checks: band.NewChecks(pieces)}
	var (
		c     cutter
		rest  []filter.Probe
		grams = &speller{q: s.q}
		ends  = make([]int32, 0, pieces) // of each seed's keys
	)
	// The quote kept typical probes within the budget; twice that leaves out only the very degenerate.
	budget := int(2 * keyBudget(len(probes)))
	for i := range probes {
		p := &probes[i]
		keys, seeds, fits := len(grams.keys), len(ends), true
		cut := c.cut(p, s, model)
		for _, piece := range cut {
			part := c.seed(p, piece, s, model)
			limit := min(budget-len(grams.keys), max(maxSeedKeys, budget/pieces))
			fits = fits && grams.spell(p.Letters[part.From:part.To], part.Errors, p.Gaps, limit)
			ends = append(ends, int32(len(grams.keys)))
		}
		if !fits {
			grams.keys, ends, rest = grams.keys[:keys], ends[:seeds], append(rest, *p)
			continue
		}
		for leaf, piece := range cut {
			part := c.seed(p, piece, s, model)
			checked, above := c.check(cut, leaf, part)
			t.checks.Add(p.Letters[checked.From:checked.To], checked.From-part.From, checked.Errors, p.Gaps)
			t.seeds = append(t.seeds, seed{int32(i), int32(part.From), int32(len(t.paths)), int32(len(t.paths) + len(above))})
			t.paths = append(t.paths, above...)
			t.checkCost = max(t.checkCost, band.Cost(checked.Errors, p.Gaps))
		}
	}
	t.bitmap, t.lists = newBitmap(grams.keys, s.q), newLists(grams.keys, ends)
	return t, rest
}

const maxSeedKeys = 1 << 16

// lists is the second level of the table: for each bucket, the seeds that have a key in it.
type lists struct {
	starts []uint32
	// entries hold a seed's number, and above it a second hash of the key.
	entries  []uint32
	shift    uint32
	seedMask uint32
}

// shortList is how many entries a lookup compares without asking where the list ends.
const shortList = 4

func newLists(keys []uint32, ends []int32) lists {
	bucketBits := max(1, bits.Len(uint(len(keys)))-1)
	l := lists{
		starts:   make([]uint32, 1<<bucketBits+1),
		entries:  make([]uint32, len(keys)+shortList),
		shift:    uint32(32 - bucketBits),
		seedMask: 1<<bits.Len(uint(len(ends))) - 1,
	}
	for _, key := range keys {
		bucket, _ := l.hash(key)
		l.starts[bucket]++
	}
	end := uint32(0)
	for bucket, n := range l.starts {
		end += n
		l.starts[bucket] = end
	}
	from := int32(0)
	for seed, to := range ends {
		for _, key := range keys[from:to] {
			bucket, mark := l.hash(key)
			l.starts[bucket]--
			l.entries[l.starts[bucket]] = mark | uint32(seed)
		}
		from = to
	}
	return l
}

func (l *lists) hash(key uint32) (bucket, mark uint32) {
	return key * listHash >> (l.shift & 31), key * wordHash &^ l.seedMask
}
