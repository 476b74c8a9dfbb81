// Package diagonals is the algorithm of Baeza-Yates and Navarro's "Faster Approximate String
// Matching": the automaton of a pattern with errors, packed by diagonals. Each of the m-k full
// diagonals is the fewest errors with which it is reached, in unary, so that all are updated
// at once. Where the pattern's first k+1 letters are rare, a table skips to the next of them.
//
// An automaton with (m-k)(k+2) <= 64 costs five cycles a letter, whatever k is.
// A larger one is partitioned into I x J cells of a word each, and those past the last active
// diagonal are left alone: about k*k/64 cells a letter on DNA. Missing letters are built into
// the diagonals, so for a probe without gaps the automaton is only a filter.
package diagonals

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/oligrep/oligrep/engine/internal/filter"
)

// Engine scans the text once for each probe.
var Engine = filter.Engine{Name: "diagonals", Refuse: refuse, Price: price}

func refuse(p *filter.Probe, _ *filter.Classes) error {
	if ShapeOf(p).Cells() > MaxCells {
		return errors.New("its automaton would take over 8 MB for a pattern so long with so many errors")
	}
	return nil
}

func price(group filter.Group, model *filter.Model) filter.Quote {
	return filter.Quote{
		Cost: group.Sum(func(p *filter.Probe) float64 {
			shape, match := ShapeOf(p), MatchChance(p.Letters, model)
			return shape.ScanCost(match) + shape.BuildCost(model) + model.Chance(p.Letters, p.K, p.K > 0)*filter.VerifyCost(p)
		}),
		Method: fmt.Sprintf("an automaton by diagonals for each pattern, in %v", ShapeOf(&group.Sample[0])),
		Build: func(probes []filter.Probe) (filter.Filter, []filter.Probe) {
			probes, rest := Affordable(probes, model)
			t := &tables{probes: probes, automata: make([]*Automaton, len(probes))}
			for i := range probes {
				t.automata[i] = New(ShapeOf(&probes[i]), probes[i].Letters, model.Classes)
				t.automata[i].ConsiderSkipping(model)
			}
			return t, rest
		},
	}
}

// MatchChance is the papers' 1/sigma: the chance that a letter of text matches one of letters.
func MatchChance(letters []filter.Class, model *filter.Model) float64 {
	return math.Exp(-model.Information(letters) / float64(len(letters)))
}

// Affordable splits probes where their automata's masks would outgrow the memory allowed.
func Affordable(probes []filter.Probe, model *filter.Model) (kept, rest []filter.Probe) {
	const copies = 2 // a tree of superimposed automata has twice as many nodes as leaves
	room := int(cmp.Or(model.Memory, 256<<20)) / (8 * copies)
	for i := range probes {
		if room -= newLayout(ShapeOf(&probes[i])).maskWords() * model.NumSymbols; room < 0 {
			return probes[:i], probes[i:]
		}
	}
	return probes, nil
}

type tables struct {
	probes   []filter.Probe
	automata []*Automaton
}

func (t *tables) NewScanner() filter.Scanner { return &scanner{tables: t} }

type scanner struct {
	*tables
	run    Run
	alarms []int
}

func (s *scanner) Scan(text *filter.Text, out filter.Sink) {
	for i, a := range s.automata {
		s.run.Start(a)
		for from := 0; from < len(text.Letters); from += a.Stretch() {
			s.alarms = s.run.AppendAlarms(s.alarms[:0], text.Letters, from, min(from+a.Stretch(), len(text.Letters)))
			a.Propose(&s.probes[i], s.alarms, out)
			if !out.Spend(len(s.alarms), 0) {
				return
			}
		}
	}
}
