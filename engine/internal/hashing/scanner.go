package hashing

import (
	"math/bits"
	"slices"

	"github.com/oligrep/oligrep/engine/internal/band"
	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/pex"
	"github.com/oligrep/oligrep/engine/internal/planes"
	"github.com/oligrep/oligrep/internal/hugepage"
)

const (
	// block is how many positions go through each stage behind the bitmap before the next. Stages without
	// unpredictable branches let many cache misses overlap.
	block = 8192
	// lookupsAtOnce bounds the lines that are fetched ahead, so that they stay in the cache.
	// To fetch lists ahead, the kernel reads lookupsAhead past those that it is given.
	lookupsAtOnce, lookupsAhead = 512, 32
	// batch is how many candidates go to the vector verifier at once.
	batch = 512
)

type scanner struct {
	*tables
	climber *pex.Climber
	// found has a bit for each position of the text that passed the bitmap.
	found      []uint32
	positions  [block + 4]int32
	lookups    [lookupsAtOnce + lookupsAhead]lookup
	candidates [batch + shortList]band.Candidate
	// touched keeps alive the loads that only bring memory into the cache.
	touched uint32
}

func (t *tables) NewScanner() filter.Scanner {
	return &scanner{tables: t, climber: pex.NewClimber(t.classes)}
}

func (s *scanner) Scan(text *filter.Text, out filter.Sink) {
	if len(s.parts) == 0 {
		return
	}
	s.probe(text)
	for from := 0; from < len(text.Letters); from += block {
		n := expand(s.positions[:], s.found[from/32:min(len(s.found), (from+block)/32)], from)
		if !s.follow(s.positions[:n], text, out) {
			return
		}
	}
}

// probe takes all the text through the bitmap before the lists can push that out of the cache.
// If most of it will be needed, reading it in order first is much quicker than missing at random.
func (s *scanner) probe(text *filter.Text) {
	const lineWords = 16
	encoded, words := text.Planes(), s.bitmap.words
	if len(text.Letters) > len(words)/4 {
		touched := uint32(0)
		for i := 0; i < len(words); i += lineWords {
			touched += words[i]
		}
		s.touched = touched
	}
	size := (len(text.Letters) + 63) / 64 * 2
	s.found = hugepage.Grow(s.found[:0], size)[:size]
	s.bitmap.probe(s.found, encoded.Lo[planes.Pad/8:], encoded.Hi[planes.Pad/8:])
}

// expandPortable lists the positions whose bits are set, and counts them. It takes them four at a time,
// and overwrites the excess, to spare the branch.
func expandPortable(positions []int32, found []uint32, from int) (n int) {
	for i := 0; i+1 < len(found); i += 2 {
		word, base := uint64(found[i])|uint64(found[i+1])<<32, int32(from+32*i)
		end := n + bits.OnesCount64(word)
		for {
			four := (*[4]int32)(positions[n:])
			four[0], word = base+int32(bits.TrailingZeros64(word)), word&(word-1)
			four[1], word = base+int32(bits.TrailingZeros64(word)), word&(word-1)
			four[2], word = base+int32(bits.TrailingZeros64(word)), word&(word-1)
			four[3], word = base+int32(bits.TrailingZeros64(word)), word&(word-1)
			if n += 4; n >= end {
				break
			}
		}
		n = end
	}
	return n
}

func (s *scanner) follow(positions []int32, text *filter.Text, out filter.Sink) bool {
	n := 0
	for some := range slices.Chunk(positions, lookupsAtOnce) {
		lookups := s.lookups[:len(some)]
		for s.touched = s.lists.lookUp(lookups, some, text.Planes()); len(lookups) > 0; {
			found, done := s.lists.follow(s.candidates[n:], batch-n, lookups)
			if n, lookups = n+found, lookups[done:]; n >= batch {
				if !s.check(s.candidates[:n], 0, text, out) {
					return false
				}
				n = 0
			}
		}
	}
	return s.check(s.candidates[:n], s.lookupCost*float64(len(positions)), text, out)
}

func (s *scanner) check(candidates []band.Candidate, nanos float64, text *filter.Text, out filter.Sink) bool {
	nanos += (2 + s.checkCost) * float64(len(candidates))
	var previous band.Candidate
	for i, c := range s.checks.Keep(candidates, text.Planes()) {
		if i > 0 && c == previous { // another piece of the same match
			continue
		}
		previous = c
		part := s.parts[c.Check]
		nanos += 6 + s.climber.Climb(&s.probes[part.probe], s.paths[part.pathFrom:part.pathTo], text.Letters, int(c.Position-part.from), out)
	}
	return out.Spend(len(candidates), nanos)
}
