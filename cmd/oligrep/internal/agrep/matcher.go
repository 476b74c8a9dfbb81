package agrep

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/engine"
	"github.com/oligrep/oligrep/internal/syntax"
	"github.com/oligrep/oligrep/motifs"
)

// maxSpan is the longest match of a pattern of unbounded length.
const maxSpan = 500_000

// matcher finds the records that an expression selects.
type matcher struct {
	*expression
	options *Options
	limit   int
	codes   *codes
	scanner *engine.Scanner
	// isVerbatim is set if every match is ASCII, and needs no codes and no borders to be seen.
	isVerbatim bool
	// checkers holds a matcher for each single term that hashed codes have found.
	checkers map[int]*matcher

	letters []byte
	ends    []int32
	// serial numbers the records with hits. A term or clause counts only for the record that it is stamped with.
	serial              int64
	termSeen, clauseFor []int64
	termsFound          []int
}

func newMatcher(e *expression, o *Options, limit int, sizeHint int64) (*matcher, error) {
	m := &matcher{
		expression: e, options: o, limit: limit, codes: newCodes(e.terms, o.IgnoreCase), checkers: map[int]*matcher{},
		termSeen: make([]int64, len(e.terms)), clauseFor: make([]int64, len(e.sizes)), termsFound: make([]int, len(e.sizes)),
	}
	m.isVerbatim = limit == 0 && !o.IgnoreCase
	patterns := make([]motifs.Pattern, len(e.terms))
	for i := range e.terms {
		t := &e.terms[i]
		m.isVerbatim = m.isVerbatim && t.isPlainASCII()
		if m.codes.isHashed && len(t.text) > spareCodes && newCodes(e.terms[i:i+1], o.IgnoreCase).isHashed {
			return nil, fmt.Errorf("pattern %.40q has more than the limit of %d different characters beyond ASCII", t.text, spareCodes-1)
		}
		patterns[i] = motifs.Pattern{Name: t.text, Text: m.codes.spell(t), Origin: t.origin}
		if o.Best {
			patterns[i].MaxErrors = new(min(limit, o.highestLimit(patterns[i].Text)))
		}
	}
	searcher, err := engine.Compile(patterns, engine.Options{
		Alphabet: alphabet.Text, MaxErrors: limit, MaxSpan: maxSpan, Engine: o.Engine, SizeHint: sizeHint, PresenceOnly: true,
		MismatchCost: o.MismatchCost, ExtraCost: o.ExtraCost, MissingCost: o.MissingCost,
	})
	if err != nil {
		return nil, err
	}
	m.scanner = searcher.NewScanner()
	return m, nil
}

// highestLimit returns the most errors with which a pattern does not match everywhere.
func (o *Options) highestLimit(pattern string) int {
	const highestForAny = 1000
	expr, err := syntax.Parse(pattern, alphabet.Text)
	if err != nil {
		return 0 // compiling reports it
	}
	shortest, _ := expr.Root.Lengths()
	return max(0, min(highestForAny, shortest*min(cmp.Or(o.MismatchCost, 1), cmp.Or(o.MissingCost, 1))-1))
}

// rulesOut reports whether no term occurs in text, if it can tell without cutting or encoding that.
func (m *matcher) rulesOut(ctx context.Context, text []byte) bool {
	if !m.isVerbatim {
		return false
	}
	m.ends = append(m.ends[:0], int32(len(text)))
	all := engine.Batch{Letters: text, Ends: m.ends, To: len(text)}
	return m.scanner.Scan(ctx, all, func(int, []engine.Hit) error { return errOccurs }) == nil
}

var errOccurs = errors.New("a term occurs")

// appendSelected appends the indices of the block's records that are selected, in order.
func (m *matcher) appendSelected(ctx context.Context, selected []int, b *block) ([]int, error) {
	current, isSelected := -1, false
	err := m.scanner.Scan(ctx, m.encode(b), func(part int, hits []engine.Hit) error {
		if part%2 == 1 {
			return nil // a delimiter
		}
		if part/2 != current {
			current, isSelected, m.serial = part/2, false, m.serial+1
		}
		for i := 0; i < len(hits) && !isSelected; i++ {
			var err error
			if isSelected, err = m.note(ctx, hits[i].Pattern, b, current); err != nil {
				return err
			}
			if isSelected {
				selected = append(selected, current)
			}
		}
		return nil
	})
	return selected, err
}

func (m *matcher) encode(b *block) engine.Batch {
	switch {
	case b.isASCII && !m.options.IgnoreCase:
		return engine.Batch{Letters: b.text, Ends: b.ends, To: len(b.text)}
	case b.isASCII:
		m.letters = m.codes.appendText(m.letters[:0], b.text)
		return engine.Batch{Letters: m.letters, Ends: b.ends, To: len(b.text)}
	}
	m.letters, m.ends = m.letters[:0], m.ends[:0]
	for part := range b.ends {
		m.letters = m.codes.appendText(m.letters, b.part(part))
		m.ends = append(m.ends, int32(len(m.letters)))
	}
	return engine.Batch{Letters: m.letters, Ends: m.ends, To: len(m.letters)}
}

// note takes a hit of a term in the record at hand, and reports whether it completes a clause.
func (m *matcher) note(ctx context.Context, term int, b *block, record int) (bool, error) {
	if m.termSeen[term] == m.serial {
		return false, nil
	}
	if m.termSeen[term] = m.serial; m.codes.isHashed {
		if occurs, err := m.check(ctx, term, b.part(2*record)); !occurs {
			return false, err
		}
	}
	clause := m.terms[term].clause
	if m.clauseFor[clause] != m.serial {
		m.clauseFor[clause], m.termsFound[clause] = m.serial, 0
	}
	m.termsFound[clause]++
	return m.termsFound[clause] == m.sizes[clause], nil
}

// check searches a record for one term, with codes of the term's own.
func (m *matcher) check(ctx context.Context, index int, record []byte) (bool, error) {
	const maxCheckers = 1000
	checker := m.checkers[index]
	if checker == nil {
		alone := m.terms[index]
		alone.clause = 0
		var err error
		if checker, err = newMatcher(&expression{[]term{alone}, []int{1}}, m.options, m.limit, 0); err != nil {
			return false, err
		}
		if len(m.checkers) == maxCheckers {
			clear(m.checkers)
		}
		m.checkers[index] = checker
	}
	selected, err := checker.appendSelected(ctx, nil, &block{text: record, ends: []int32{int32(len(record))}})
	return len(selected) > 0, err
}
