package filter

import (
	"math"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/job"
	"github.com/oligrep/oligrep/engine"
	"github.com/oligrep/oligrep/internal/seqio"
)

// findings holds, for each record of a chunk, the best hit of each pattern that occurs in it.
type findings struct {
	hits    []engine.Hit
	records []foundRecord
	// next is the first of records that is not yet taken.
	next int
	seen patternSet
}

// foundRecord is a record with hits, which start at an index of findings.hits.
type foundRecord struct{ record, start int }

func (f *findings) search(scanner *job.Scanner, chunk *seqio.Chunk) error {
	f.hits, f.records, f.next = f.hits[:0], f.records[:0], 0
	return scanner.Search(chunk, func(record int, hits []engine.Hit) error {
		if n := len(f.records); n == 0 || f.records[n-1].record != record {
			f.records = append(f.records, foundRecord{record, len(f.hits)})
			f.seen.clear()
		}
		f.hits = f.seen.keepBest(f.hits, hits)
		return nil
	})
}

// nextRecord returns the first record with hits that is not yet taken, or the largest int.
func (f *findings) nextRecord() int {
	if f.next == len(f.records) {
		return math.MaxInt
	}
	return f.records[f.next].record
}

// take returns a record's hits. Records must be taken in order.
func (f *findings) take(record int) []engine.Hit {
	if f.nextRecord() != record {
		return nil
	}
	start, end := f.records[f.next].start, len(f.hits)
	if f.next++; f.next < len(f.records) {
		end = f.records[f.next].start
	}
	return f.hits[start:end]
}

// patternSet gives patterns a place, and is cleared in constant time.
type patternSet struct {
	entries []setEntry
	epoch   int64
}

type setEntry struct {
	epoch int64
	place int
}

func newPatternSet(patterns int) patternSet { return patternSet{make([]setEntry, patterns), 1} }

// keepBest adds to best each hit that is its pattern's first, and replaces those that a hit beats.
func (s *patternSet) keepBest(best, hits []engine.Hit) []engine.Hit {
	for _, hit := range hits {
		if at, seen := s.place(hit.Pattern, len(best)); !seen {
			best = append(best, hit)
		} else if hit.Distance < best[at].Distance {
			best[at] = hit
		}
	}
	return best
}

func (s *patternSet) clear() { s.epoch++ }

// place returns the place that a pattern has, or else gives it the vacant one.
func (s *patternSet) place(pattern, vacant int) (place int, seen bool) {
	entry := &s.entries[pattern]
	if seen = entry.epoch == s.epoch; !seen {
		*entry = setEntry{s.epoch, vacant}
	}
	return entry.place, seen
}
