package engine

import (
	"context"
	"slices"

	"github.com/oligrep/oligrep/engine/internal/graph"
	"github.com/oligrep/oligrep/engine/internal/query"
	"github.com/oligrep/oligrep/engine/internal/rank"
	"github.com/oligrep/oligrep/engine/internal/regular"
	"github.com/oligrep/oligrep/engine/internal/verify"
	"github.com/oligrep/oligrep/internal/syntax"
)

// extendedSearch finds extended patterns around the matches of their probes. It builds a
// pattern's graphs only when they are needed, so that a large panel takes no memory for them.
type extendedSearch struct {
	ranker *rank.Extended
	rank.Expression
	loaded            *syntax.Node
	forward, backward *regular.Automaton
	spans, windows    []regular.Span
}

func (s *Scanner) load(tree *syntax.Node, p *query.Pattern) *extendedSearch {
	if classes := s.searcher.classes; s.extended == nil {
		s.extended = &extendedSearch{ranker: rank.NewExtended(classes), forward: regular.New(classes), backward: regular.New(classes)}
	}
	e := s.extended
	if e.loaded != tree {
		e.Forward, e.Backward, e.loaded = graph.Build(e.Forward, tree, false), graph.Build(e.Backward, tree, true), tree
	}
	e.Costs, e.Longest = p.Costs, int(p.Longest)
	return e
}

// rankExtended searches around runs, or everywhere if there are none.
func (s *Scanner) rankExtended(ctx context.Context, v *query.Variant, runs []verify.Run) {
	p, text := &s.searcher.query.Patterns[v.Pattern], s.step.text
	e := s.load(v.Tree, p)
	for _, window := range e.narrow(v.Extension, runs, &s.step) {
		for start, end := range s.step.records(window.First, window.Last) {
			if ctx.Err() != nil {
				return
			}
			from, to := max(start, window.First), min(end, window.Last)
			anchors := rank.Anchors{Start: start, End: end}
			if s.searcher.opts.Circular {
				anchors = s.circles.anchors(&s.step, from)
				e.Longest = min(int(p.Longest), anchors.End-anchors.Start)
			}
			s.matches = e.ranker.AppendHits(s.matches[:0], &e.Expression, text[from:to], anchors.From(from), s.rule(v))
			s.keep(v, from)
		}
	}
}

// narrow returns disjoint windows of text such that every match lies inside one.
func (e *extendedSearch) narrow(v *query.Extension, runs []verify.Run, s *step) []regular.Span {
	text := s.text
	e.spans = e.spans[:0]
	for _, run := range runs {
		e.spans = append(e.spans, regular.Span{First: int(run.First), Last: int(run.Last)})
	}
	if len(runs) == 0 {
		e.spans = append(e.spans, regular.Span{Last: len(text)})
	}
	slices.SortFunc(e.spans, func(a, b regular.Span) int { return a.First - b.First })

	fits := !v.Whole && e.forward.Load(e.Forward, e.Costs)
	walk := fits && v.Endless && e.backward.Load(e.Backward, e.Costs)
	if e.widen(s, v.Before, v.After, walk); !fits {
		return e.windows
	}
	e.spans = e.spans[:0]
	for _, window := range e.windows {
		e.spans = e.forward.AppendEnds(e.spans, text, window.First, window.Last)
	}
	e.widen(s, e.Longest, 0, walk)
	return e.windows
}

// widen makes windows for the matches that touch a span and reach at most before and after
// beyond it. With walk, it asks the automata how far a match can really reach.
func (e *extendedSearch) widen(s *step, before, after int, walk bool) {
	text := s.text
	e.windows = e.windows[:0]
	for i, span := range e.spans {
		from, to := max(0, span.First-before), min(len(text), span.Last+after)
		if len(s.Ends) > 1 {
			// No match leaves its record.
			start, _ := s.bounds(s.record(s.offset + span.First - 1))
			_, end := s.bounds(s.record(s.offset + span.Last - 1))
			from, to = max(from, start-s.offset), min(to, end-s.offset)
		}
		last := len(e.windows) - 1
		if walk {
			// A match that reaches a neighbour is covered by the walk from there.
			if last >= 0 {
				from = min(span.First, max(from, e.spans[i-1].First))
			}
			if i+1 < len(e.spans) && e.spans[i+1].Last >= span.Last {
				to = min(to, e.spans[i+1].Last)
			}
			from, to = e.backward.Reach(text, span.First, from), e.forward.Reach(text, span.Last, to)
		}
		for ; last >= 0 && from <= e.windows[last].Last; last-- {
			from, to = min(from, e.windows[last].First), max(to, e.windows[last].Last)
		}
		e.windows = append(e.windows[:last+1], regular.Span{First: from, Last: to})
	}
}
