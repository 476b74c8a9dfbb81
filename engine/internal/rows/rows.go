// Package rows is the algorithm of Wu and Manber's "Fast Text Searching With Errors": the
// automaton of a pattern with errors, a word for each row. Row d has a bit for each prefix of
// the pattern that ends here with at most d errors. Short probes lie side by side in a word.
// A long one takes several, of which only those that hold a set bit are updated.
//
// It is exact, so nothing floods it, and costs k+1 steps a letter and active word. It serves
// any probe whose rows fit in a few megabytes.
package rows

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/oligrep/oligrep/engine/internal/filter"
)

// Engine scans the text once for each word of short probes, and once for each long probe.
var Engine = filter.Engine{Name: "rows", Refuse: refuse, Price: price}

func refuse(p *filter.Probe, _ *filter.Classes) error {
	const maxWords = 1 << 20
	if (p.K+1)*wordsFor(len(p.Letters)) > maxWords {
		return errors.New("its rows would take over 8 MB for a pattern so long with so many errors")
	}
	return nil
}

func wordsFor(letters int) int { return (letters + 63) / 64 }

func price(group filter.Group, model *filter.Model) filter.Quote {
	return filter.Quote{
		Cost: group.Sum(func(p *filter.Probe) float64 {
			banks := math.Ceil(float64(group.Count) / float64(max(1, 64/len(p.Letters))))
			return scanCost(p, model)*banks/float64(group.Count) + model.Chance(p.Letters, p.K, p.Gaps)*filter.VerifyCost(p)
		}),
		Method: "a word for each number of errors, shared by as many patterns as fit",
		Build: func(probes []filter.Probe) (filter.Filter, []filter.Probe) {
			return build(probes, model.Classes), nil
		},
	}
}

// scanCost is the nanoseconds a letter for the bank that holds p.
func scanCost(p *filter.Probe, model *filter.Model) float64 {
	rows := float64(p.K + 1)
	switch words := activeWords(p, model); {
	case words > 1:
		return 4 + 1.6*rows*words
	case p.K < registerRows:
		return 0.3 + 0.6*rows
	}
	return 1.15 * rows
}

// activeWords estimates how far into the pattern k errors reach on random text.
func activeWords(p *filter.Probe, model *filter.Model) float64 {
	m := float64(len(p.Letters))
	match := math.Exp(-model.Information(p.Letters) / m)
	errorLevel := 1 - match
	if p.Gaps {
		errorLevel = 1 - 1.09*math.Sqrt(match)
	}
	return math.Ceil(min(m, float64(p.K+2)/max(errorLevel, 1e-6)) / 64)
}

// build packs probes that allow the same errors into words, longest first.
func build(probes []filter.Probe, classes *filter.Classes) *tables {
	probes = slices.Clone(probes)
	slices.SortStableFunc(probes, func(a, b filter.Probe) int {
		return cmp.Or(a.K-b.K, a.Drift()-b.Drift(), len(b.Letters)-len(a.Letters))
	})
	t := &tables{classes: classes}
	for len(probes) > 0 {
		n, letters := 1, len(probes[0].Letters)
		for ; n < len(probes) && probes[n].K == probes[0].K && probes[n].Gaps == probes[0].Gaps; n++ {
			if letters += len(probes[n].Letters); letters > 64 {
				break
			}
		}
		t.banks, probes = append(t.banks, newBank(probes[:n], classes)), probes[n:]
	}
	return t
}
