// Package counting proposes the windows of text that have enough in common with a probe, in any order.
// See Baeza-Yates and Navarro, "New and Faster Filters for Multiple Approximate String Matching".
//
// It counts whichever is cheapest. Letter counters, several probes to a word, serve any probe but pass
// most windows unless the alphabet is large against m. On DNA, q-grams make the alphabet 4^q, at about
// r(k+1)/4^q counts a letter; they need q < m/(k+1), and so fade beyond an error level of about 15%.
// Probes without gaps can have their mismatches counted in vectors.
package counting

import (
	"slices"

	"github.com/oligrep/oligrep/engine/internal/automaton"
	"github.com/oligrep/oligrep/engine/internal/filter"
)

// Engine offers the cheapest of the three counts.
var Engine = filter.Engine{Name: "counting", Price: price}

func price(group filter.Group, model *filter.Model) filter.Quote {
	best := priceLetters(group, model)
	if grams, ok := priceGrams(group, model); ok && grams.Cost < best.Cost {
		best = grams
	}
	if !slices.ContainsFunc(group.Sample, func(p filter.Probe) bool { return p.Gaps }) {
		if mismatches := automaton.Counters(group, model); mismatches.Cost < best.Cost {
			best = mismatches
		}
	}
	return best
}
