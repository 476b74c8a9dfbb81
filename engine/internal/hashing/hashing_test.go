package hashing

import (
	"fmt"
	"slices"
	"testing"

	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/filter/filtertest"
	"github.com/oligrep/oligrep/engine/internal/trial"
)

func TestProposesEveryMatch(t *testing.T) { filtertest.Check(t, Engine) }

// withScheme always builds the table as s says.
func withScheme(s scheme) filter.Engine {
	return filter.Engine{Name: Engine.Name, Price: func(_ filter.Group, model *filter.Model) filter.Quote {
		return filter.Quote{Cost: 1, Method: fmt.Sprintf("%+v", s), Build: func(probes []filter.Probe) (filter.Filter, []filter.Probe) {
			return build(probes, s, 0, model)
		}}
	}}
}

// appendSites appends site with errors in every place from at on, and of every kind.
func appendSites(text, site []byte, at, errors int, gaps bool) []byte {
	if errors == 0 {
		return append(append(text, site...), "TTGA"...)
	}
	for ; at < len(site); at++ {
		other := "CGAT"[site[at]>>1&3]
		text = appendSites(text, slices.Concat(site[:at], []byte{other}, site[at+1:]), at+1, errors-1, gaps)
		if gaps {
			text = appendSites(text, slices.Concat(site[:at], []byte{other}, site[at:]), at+1, errors-1, gaps)
			text = appendSites(text, slices.Concat(site[:at], site[at+1:]), at, errors-1, gaps)
		}
	}
	return text
}

// With one piece to a probe, no other can make up for a seed that misses.
func TestSeedsCoverErrorsInEveryPlace(t *testing.T) {
	for _, s := range []scheme{{6, 1}, {12, 1}, {maxQ, 1}, {7, 2}, {11, 2}} {
		for _, m := range []int{s.q - 1, s.q, s.q + 1, s.q + 4, 2 * s.q, 35} {
			for _, gaps := range []bool{false, true} {
				site := trial.DNA(m)
				text := appendSites(nil, site.Letters, 0, s.errors, gaps)
				if filtertest.Run(t, withScheme(s), filtertest.DNA.Model(1e6), site.Probes(1, m, s.errors, gaps), text) != 1 {
					t.Errorf("%+v left out a probe of %d letters", s, m)
				}
			}
		}
	}
}

// A probe that is neither in the table nor handed back would be searched by no one.
func TestProbesBeyondTheBudgetAreHandedBack(t *testing.T) {
	const count, m = 40, 24
	site, model := trial.DNA(count*m), filtertest.DNA.Model(1e6)
	model.Memory = 32 << 10
	if kept := filtertest.Run(t, withScheme(scheme{12, 1}), model, site.Probes(count, m, 3, true), site.Letters); kept < 2 || kept > count-2 {
		t.Errorf("%d of %d probes fit", kept, count)
	}
}
