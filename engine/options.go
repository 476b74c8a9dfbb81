package engine

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/engine/internal/graph"
)

// Options says what counts as a hit. The zero value is an exact search of DNA on both strands.
type Options struct {
	Alphabet alphabet.Alphabet
	// MaxErrors bounds the cost of a match, for patterns without a limit of their own.
	MaxErrors int
	// ErrorRate, if not 0, takes the place of MaxErrors: each pattern's limit is this share
	// of its shortest length, rounded down.
	ErrorRate float64
	// MismatchesOnly forbids gaps.
	MismatchesOnly bool
	// The costs of a wrong letter, of a sequence letter that the pattern lacks, and of a
	// pattern letter that the sequence lacks. 0 means 1.
	MismatchCost, ExtraCost, MissingCost int
	// MaxGaps, if not nil, bounds the extra and missing letters of an alignment.
	MaxGaps *int
	// MaxSpan bounds the matches of patterns of unbounded length. 0 means 10,000.
	MaxSpan int
	// Exact3Prime puts so many of each pattern's last letters in an exact region.
	Exact3Prime int
	// PAM and PAM5Prime are appended and prepended to each pattern, as exact regions.
	PAM, PAM5Prime string

	Strand Strand
	// AllEnds reports the best match at every end, rather than one for each site.
	AllEnds bool
	// PresenceOnly lets the search leave hits out, as long as each pattern keeps one in each record
	// that holds it. That is faster where hits are dense.
	PresenceOnly bool
	// Overlap lets an ambiguous sequence letter match when it shares a base with the pattern's.
	// Hits of which more than the share MaxN is N are then dropped. A nil MaxN means 0.2.
	Overlap bool
	MaxN    *float64
	// SkipMasked makes lower-case sequence letters match nothing.
	SkipMasked bool
	// Circular lets hits cross a record's origin. Their End then exceeds its length.
	// Batches must hold whole records.
	Circular bool

	// Engine forces one of Names. Engines differ in speed, never in their hits.
	Engine string
	// SizeHint is about how many letters will be searched, if known. It helps to choose engines.
	SizeHint int64
	// MaxMemory, if not 0, is the bytes that the engines' tables should stay within.
	MaxMemory int64
}

const (
	defaultSpan = 10_000
	highestSpan = 500_000
	defaultMaxN = 0.2
)

func (o *Options) check() error {
	switch {
	case o.Alphabet < alphabet.DNA || o.Alphabet > alphabet.Text:
		return fmt.Errorf("%v is no alphabet", o.Alphabet)
	case o.Strand < Both || o.Strand > Minus:
		return fmt.Errorf("%d is no strand", o.Strand)
	case o.Strand == Minus && o.Alphabet != alphabet.DNA:
		return fmt.Errorf("%v has no minus strand", o.Alphabet)
	case o.MaxErrors < 0 || o.MaxGaps != nil && *o.MaxGaps < 0 || o.Exact3Prime < 0:
		return errors.New("a number of errors, gaps or exact letters is negative")
	case !(o.ErrorRate >= 0 && o.ErrorRate < 1):
		return fmt.Errorf("the error rate is %v: it must be at least 0 and below 1", o.ErrorRate)
	case min(o.MismatchCost, o.ExtraCost, o.MissingCost) < 0:
		return errors.New("a cost is negative")
	case o.MaxSpan < 0 || o.MaxSpan > highestSpan:
		return fmt.Errorf("the span is %d: it must be between 1 and %d", o.MaxSpan, highestSpan)
	case o.MaxN != nil && !(*o.MaxN >= 0 && *o.MaxN <= 1):
		return fmt.Errorf("the share of N is %v: it must be between 0 and 1", *o.MaxN)
	}
	return nil
}

// costs caps every cost at one past the limit, which forbids the error.
func (o *Options) costs(limit int) graph.Costs {
	limit = min(limit, 1<<30)
	capped := func(cost int) int { return min(cmp.Or(cost, 1), limit+1) }
	c := graph.Costs{Mismatch: capped(o.MismatchCost), Extra: capped(o.ExtraCost), Missing: capped(o.MissingCost), Limit: limit, MaxGaps: -1}
	switch {
	case o.MismatchesOnly || o.MaxGaps != nil && *o.MaxGaps == 0:
		c.Extra, c.Missing = limit+1, limit+1
	case o.MaxGaps != nil && *o.MaxGaps < limit/min(c.Extra, c.Missing):
		c.MaxGaps = *o.MaxGaps
	}
	return c
}
