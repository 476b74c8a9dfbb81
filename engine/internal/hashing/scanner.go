package hashing

import (
	"math/bits"

	"github.com/oligrep/oligrep/engine/internal/band"
	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/pex"
	"github.com/oligrep/oligrep/engine/internal/planes"
)

const (
	// block is how many positions go through each stage before the next. Stages without
	// unpredictable branches let many cache misses overlap.
	block = 8192
	// batch is how many candidates go to the vector verifier at once.
	batch = 2048
)

// lookup is a position that passed the bitmap, and its list.
type lookup struct {
	position int32
	mark     uint32
	from, to uint32
}

type scanner struct {
	*tables
	climber    *pex.Climber
	found      [block / 32]uint32
	positions  [block + 4]int32
	lookups    [block]lookup
	candidates [batch + shortList]band.Candidate
}

func (t *tables) NewScanner() filter.Scanner {
	return &scanner{tables: t, climber: pex.NewClimber(t.classes)}
}

func (s *scanner) Scan(text *filter.Text, out filter.Sink) {
	if len(s.seeds) == 0 {
		return
	}
	encoded := text.Planes()
	for from := 0; from < len(text.Letters); from += block {
		found := s.found[:(min(block, len(text.Letters)-from)+63)/64*2]
		s.bitmap.probe(found, encoded.Lo[(planes.Pad+from)/8:], encoded.Hi[(planes.Pad+from)/8:])
		if !s.follow(s.lookUp(s.expand(found, from), encoded), text, out) {
			return
		}
	}
}

// expand lists the positions whose bits are set. It takes them four at a time, and
// overwrites the excess, to spare the branch.
func (s *scanner) expand(found []uint32, from int) []int32 {
	n := 0
	for i := 0; i+1 < len(found); i += 2 {
		word, base := uint64(found[i])|uint64(found[i+1])<<32, int32(from+32*i)
		end := n + bits.OnesCount64(word)
		for {
			four := (*[4]int32)(s.positions[n:])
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
	return s.positions[:n]
}

func (s *scanner) lookUp(positions []int32, encoded *planes.Planes) []lookup {
	lookups, mask, l := s.lookups[:len(positions)], gramMask(int(s.bitmap.q)), s.lists
	for i, position := range positions {
		lo, hi := encoded.At(int(position))
		bucket, mark := l.hash((uint32(uint16(lo)) | uint32(hi)<<16) & mask)
		lookups[i] = lookup{position, mark, l.starts[bucket], l.starts[bucket+1]}
	}
	return lookups
}

// follow turns list entries into candidates. Reading past a short list's end does no harm:
// an entry counts only if its mark agrees.
func (s *scanner) follow(lookups []lookup, text *filter.Text, out filter.Sink) bool {
	n, entries, seeds := 0, s.lists.entries, uint64(len(s.seeds))
	for _, l := range lookups {
		for at := l.from; ; {
			for _, entry := range (*[shortList]uint32)(entries[at:]) {
				seed := entry ^ l.mark
				s.candidates[n] = band.Candidate{Position: l.position, Check: int32(seed)}
				n += int((uint64(seed) - seeds) >> 63)
			}
			if n >= batch {
				if !s.check(s.candidates[:n], text, out) {
					return false
				}
				n = 0
			}
			if at += shortList; at >= l.to {
				break
			}
		}
	}
	return s.check(s.candidates[:n], text, out)
}

func (s *scanner) check(candidates []band.Candidate, text *filter.Text, out filter.Sink) bool {
	nanos := (2 + s.checkCost) * float64(len(candidates))
	for _, c := range s.checks.Keep(candidates, text.Planes()) {
		seed := s.seeds[c.Check]
		nanos += 6 + s.climber.Climb(&s.probes[seed.probe], s.paths[seed.pathFrom:seed.pathTo], text.Letters, int(c.Position-seed.offset), out)
	}
	return out.Spend(len(candidates), nanos)
}
