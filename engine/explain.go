package engine

import (
	"slices"

	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/query"
)

// Explanation is how a search would go. Its figures are estimates, which later releases may refine.
type Explanation struct {
	Patterns []PatternInfo
	Groups   []Group
}

// PatternInfo describes one pattern, with its PAM.
type PatternInfo struct {
	// Shortest is the least length of an exact match, and Longest the greatest of any match.
	Shortest, Longest int
	MaxErrors         int
	// Chance is the hits to expect in each letter of random text. For an extended pattern it
	// counts the matches of the parts searched for, and so is an upper bound.
	Chance float64
}

// Group is patterns that one engine searches for together.
type Group struct {
	// Patterns lists their indices, in order.
	Patterns []int
	// Offers holds the chosen engine first, and then the others that could serve, cheapest first.
	Offers []Offer
}

// Offer is how an engine would search for a group.
type Offer struct {
	Engine, Method string
	// Cost is in nanoseconds a letter of text.
	Cost float64
}

// Stats is the work that an engine has done.
type Stats struct {
	Engine string
	// Candidates is the places that passed its filter, and Verifications those that went on to the exact verifier.
	Candidates, Verifications, Hits int64
	// Floods is how often it gave way to the automaton, on text that defeated its filter.
	Floods int64
}

// Explain plans a search of text that is like sample, which may be empty.
func (s *Searcher) Explain(sample []byte) Explanation {
	q, model := s.query, s.planner.Model(sample)
	e := Explanation{Patterns: make([]PatternInfo, len(q.Patterns))}
	for i, p := range q.Patterns {
		e.Patterns[i] = PatternInfo{Shortest: int(p.Shortest), Longest: int(p.Longest), MaxErrors: p.Costs.Limit}
	}
	for i := range q.Probes {
		e.Patterns[q.Variants[q.Owners[i]].Pattern].Chance += siteChance(&q.Probes[i], model)
	}
	for _, choice := range s.planner.Choose(model) {
		var group Group
		for _, p := range choice.Probes {
			group.Patterns = append(group.Patterns, int(q.Variants[q.Owners[p.ID]].Pattern))
		}
		for _, offer := range choice.Offers {
			group.Offers = append(group.Offers, Offer{offer.Engine.Name, offer.Method, offer.Cost})
		}
		e.add(group)
	}
	if len(q.Unfiltered) > 0 {
		e.addUnfiltered(q)
	}
	return e
}

func (e *Explanation) add(group Group) {
	slices.Sort(group.Patterns)
	group.Patterns = slices.Compact(group.Patterns)
	e.Groups = append(e.Groups, group)
}

func (e *Explanation) addUnfiltered(q *query.Query) {
	group := Group{Offers: []Offer{{Engine: "rows", Method: "each pattern's own automaton on all the text, as no plain part of it is rare"}}}
	for _, v := range q.Unfiltered {
		pattern := int(q.Variants[v].Pattern)
		group.Patterns = append(group.Patterns, pattern)
		group.Offers[0].Cost += query.RowCost * float64(q.Patterns[pattern].Costs.Limit+1)
		e.Patterns[pattern].Chance = 1
	}
	e.add(group)
}

// ChanceHits estimates how many hits of the plain patterns each letter of random text like sample gives.
func (s *Searcher) ChanceHits(sample []byte) float64 {
	const looks = 256
	q, model, sum := s.query, s.planner.Model(sample), 0.0
	stride := len(q.Probes)/looks | 1
	for i := 0; i < len(q.Probes); i += stride {
		if v := &q.Variants[q.Owners[i]]; v.Extension == nil || v.Whole {
			sum += siteChance(&q.Probes[i], model) * float64(min(stride, len(q.Probes)-i))
		}
	}
	return sum
}

// siteChance allows for the several ends that one gapped site has.
func siteChance(p *filter.Probe, model *filter.Model) float64 {
	const endsPerSite = 1.4
	chance := model.Chance(p.Letters, p.K, p.Gaps)
	if p.Gaps {
		chance /= endsPerSite
	}
	return chance
}

// Stats returns the work done so far by each engine that was chosen.
func (s *Searcher) Stats() []Stats {
	counters := s.planner.Stats()
	if s.ambiguous != nil {
		counters = append(counters, s.ambiguous.Stats()...)
	}
	var all []Stats
	for _, c := range counters {
		i := slices.IndexFunc(all, func(s Stats) bool { return s.Engine == c.Engine })
		if i < 0 {
			i, all = len(all), append(all, Stats{Engine: c.Engine})
		}
		all[i].Candidates += c.Candidates.Load()
		all[i].Verifications += c.Verifications.Load()
		all[i].Hits += c.Hits.Load()
		all[i].Floods += c.Floods.Load()
	}
	return all
}
