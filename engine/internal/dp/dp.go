// Package dp is the plain reference engine: Sellers' dynamic programming, one column a text
// letter, with Ukkonen's cut-off below the last row that is within k.
//
// It serves any probe, at O(k) cells a letter on random text and m at worst.
package dp

import (
	"slices"

	"github.com/oligrep/oligrep/engine/internal/filter"
)

// Engine scans the text once for each probe.
var Engine = filter.Engine{Name: "dp", Price: price}

func price(group filter.Group, model *filter.Model) filter.Quote {
	return filter.Quote{
		Cost: group.Sum(func(p *filter.Probe) float64 {
			return 6 + 1.2*float64(min(len(p.Letters), 2*p.K+2))
		}),
		Method: "one column of distances a letter and pattern",
		Build: func(probes []filter.Probe) (filter.Filter, []filter.Probe) {
			return &scanner{classes: model.Classes, probes: probes}, nil
		},
	}
}

type scanner struct {
	classes *filter.Classes
	probes  []filter.Probe
	column  []int
}

func (s *scanner) NewScanner() filter.Scanner {
	return &scanner{classes: s.classes, probes: s.probes}
}

func (s *scanner) Scan(text *filter.Text, out filter.Sink) {
	for i := range s.probes {
		if !out.Spend(s.scanProbe(&s.probes[i], text.Letters, out), 0) {
			return
		}
	}
}

func (s *scanner) scanProbe(p *filter.Probe, text []byte, out filter.Sink) (found int) {
	m := len(p.Letters)
	s.column = slices.Grow(s.column[:0], m+1)[:m+1]
	column := s.column
	for row := range column {
		column[row] = row
	}
	active := p.K // the last row within K
	for x, letter := range text {
		active = min(active+1, m)
		diagonal := 0
		for row := 1; row <= active; row++ {
			replace := diagonal + int(s.classes.Miss[p.Letters[row-1]][letter])
			diagonal = column[row]
			column[row] = min(replace, column[row]+1, column[row-1]+1)
		}
		for column[active] > p.K {
			active--
		}
		if active == m {
			out.Propose(p.ID, x+1, x+1)
			found++
		}
	}
	return found
}
