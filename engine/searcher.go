// Package engine finds every occurrence of a set of patterns, with errors, on both strands.
//
// Compile the patterns once. The Searcher can then be shared by any number of goroutines:
// Find searches one sequence, and a Scanner searches batches of records without allocating.
// Package parallel searches files and streams.
package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/plan"
	"github.com/oligrep/oligrep/engine/internal/query"
	"github.com/oligrep/oligrep/internal/syntax"
	"github.com/oligrep/oligrep/motifs"
)

// Searcher is a compiled set of patterns. It is safe for concurrent use.
type Searcher struct {
	opts  Options
	maxN  float64
	query *query.Query
	// classes says what matches, and names gives each class a letter.
	classes *filter.Classes
	names   func() []byte
	// matchesGaps is canMatchGaps, asked once.
	matchesGaps func() bool
	planner     *plan.Planner
	// ambiguous, if not nil, plans the search around the letters that only overlap lets match.
	ambiguous *plan.Planner
	scanners  sync.Pool
}

// Names lists the engines that Options.Engine can force.
func Names() []string {
	names := make([]string, len(plan.Engines))
	for i, engine := range plan.Engines {
		names[i] = engine.Name
	}
	return names
}

// Compile prepares a search. Its errors name the pattern or option at fault.
func Compile(patterns []motifs.Pattern, opts Options) (*Searcher, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	if len(patterns) == 0 {
		return nil, errors.New("there are no patterns")
	}
	s := &Searcher{opts: opts, maxN: defaultMaxN}
	if opts.MaxN != nil {
		s.maxN = *opts.MaxN
	}
	s.query = query.New(opts.Alphabet, len(patterns), opts.Strand != Minus,
		opts.Strand != Plus && opts.Alphabet == alphabet.DNA, cmp.Or(opts.MaxSpan, defaultSpan))
	for i := range patterns {
		if err := s.add(&patterns[i]); err != nil {
			return nil, fmt.Errorf("%s: %w", describe(&patterns[i]), err)
		}
	}
	s.classes = s.query.Letters.Classes(opts.Overlap, opts.SkipMasked)
	s.names, s.matchesGaps = sync.OnceValue(s.nameClasses), sync.OnceValue(s.canMatchGaps)
	s.planner = s.newPlanner(s.classes)
	if opts.Overlap && opts.Alphabet == alphabet.DNA {
		s.ambiguous, s.planner = s.planner, s.newPlanner(s.query.Letters.Classes(false, opts.SkipMasked))
		s.ambiguous.Expected = 0
	}
	if err := s.force(patterns); err != nil {
		return nil, err
	}
	return s, nil
}

func describe(p *motifs.Pattern) string {
	const longest = 40
	name := []rune(cmp.Or(p.Name, p.Text))
	if len(name) > longest {
		name = append(name[:longest], '.', '.', '.')
	}
	if p.Origin == "" {
		return fmt.Sprintf("pattern %q", string(name))
	}
	return fmt.Sprintf("%s: pattern %q", p.Origin, string(name))
}

func (s *Searcher) add(p *motifs.Pattern) error {
	o := &s.opts
	expr, err := syntax.Parse(p.Text, o.Alphabet)
	if err == nil && o.Exact3Prime > 0 {
		expr.Root, err = expr.Root.WithExactEnd(o.Exact3Prime)
	}
	if err != nil {
		return err
	}
	if err := expr.Flank(o.PAM5Prime, o.PAM); err != nil {
		return fmt.Errorf("its PAM: %w", err)
	}
	limit := o.MaxErrors
	if p.MaxErrors != nil {
		limit = *p.MaxErrors
	} else if o.ErrorRate > 0 {
		const rounding = 1e-9 // 0.29 * 100 is a hair below 29
		shortest, _ := expr.Root.Lengths()
		limit = int(o.ErrorRate*float64(shortest) + rounding)
	}
	if limit < 0 {
		return errors.New("its error limit is negative")
	}
	return s.query.Add(expr, o.costs(limit))
}

func (s *Searcher) newPlanner(classes *filter.Classes) *plan.Planner {
	planner := plan.New(classes, s.query.Probes, s.query.Letters.Usual())
	planner.Expected, planner.Memory = max(0, s.opts.SizeHint), max(0, s.opts.MaxMemory)
	return planner
}

func (s *Searcher) force(patterns []motifs.Pattern) error {
	if s.opts.Engine == "" {
		return nil
	}
	i := slices.Index(Names(), s.opts.Engine)
	if i < 0 {
		return fmt.Errorf("there is no engine %q: use one of %s", s.opts.Engine, strings.Join(Names(), ", "))
	}
	s.planner.Forced = plan.Engines[i]
	if probe, err := s.planner.Refusal(); err != nil {
		pattern := s.query.Variants[s.query.Owners[probe]].Pattern
		return fmt.Errorf("engine %s cannot serve %s: %w", s.opts.Engine, describe(&patterns[pattern]), err)
	}
	return nil
}

// Options returns the options that the searcher was compiled with.
func (s *Searcher) Options() Options { return s.opts }

// MaxErrors returns the error limit of the pattern with that index.
func (s *Searcher) MaxErrors(pattern int) int { return s.query.Patterns[pattern].Costs.Limit }

// Margin is the length of the longest possible match, and so the overlap that batches need.
func (s *Searcher) Margin() int { return s.query.Longest }

// Find returns the hits in one sequence, ordered by start, end, pattern and strand.
// Every byte of seq is a letter: it must hold no line breaks.
func (s *Searcher) Find(ctx context.Context, seq []byte) ([]Hit, error) {
	const piece = math.MaxInt32 / 2
	if s.opts.Circular && len(seq) > piece {
		return nil, errTooLongCircle
	}
	scanner, ok := s.scanners.Get().(*Scanner)
	if !ok {
		scanner = s.NewScanner()
	}
	defer s.scanners.Put(scanner)
	var all []Hit
	for from := 0; from < len(seq); from += piece {
		offset, to := max(0, from-s.Margin()), min(len(seq), from+piece)
		letters := seq[offset:min(len(seq), to+s.Margin())]
		batch := Batch{Letters: letters, Ends: []int32{int32(len(letters))}, From: from - offset, To: to - offset}
		err := scanner.Scan(ctx, batch, func(_ int, hits []Hit) error {
			for _, hit := range hits {
				all = append(all, hit.shifted(offset))
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	return all, nil
}
