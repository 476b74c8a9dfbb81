package myers

import "github.com/oligrep/oligrep/engine/internal/filter"

// Engine scans the text once for each probe.
var Engine = filter.Engine{Name: "myers", Price: price}

func price(group filter.Group, model *filter.Model) filter.Quote {
	return filter.Quote{
		Cost: group.Sum(func(p *filter.Probe) float64 {
			return filter.MyersCost(len(p.Letters), p.K) + model.Chance(p.Letters, p.K, true)*filter.VerifyCost(p)
		}),
		Method: "one bit-vector scan a pattern",
		Build: func(probes []filter.Probe) (filter.Filter, []filter.Probe) {
			return &tables{model.Classes, probes}, nil
		},
	}
}

type tables struct {
	classes *filter.Classes
	probes  []filter.Probe
}

func (t *tables) NewScanner() filter.Scanner {
	return &scanner{probes: t.probes, matcher: NewMatcher(t.classes)}
}

type scanner struct {
	probes  []filter.Probe
	matcher *Matcher
	ends    []Span
}

func (s *scanner) Scan(text *filter.Text, out filter.Sink) {
	for _, p := range s.probes {
		s.matcher.Load(p.Letters)
		s.ends = s.matcher.AppendEnds(s.ends[:0], text.Letters, 0, len(text.Letters), p.K)
		for _, span := range s.ends {
			out.Propose(p.ID, span.First, span.Last)
		}
		if !out.Spend(len(s.ends), 0) {
			return
		}
	}
}
