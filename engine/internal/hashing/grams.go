package hashing

import (
	"math/bits"

	"github.com/oligrep/oligrep/engine/internal/filter"
)

// A key is a q-gram as the planes hold it: letter i's low bit is bit i, its high bit is bit 16+i.
const bothHalves = 1<<16 | 1

func gramMask(q int) uint32 { return (1<<q - 1) * bothHalves }

func baseKey(base int) uint32 { return uint32(base&1 | base>>1<<16) }

// speller lists the q-grams with which an occurrence of a seed can begin.
type speller struct {
	q    int
	keys []uint32
	// recent drops most repeats of a key within one seed. It holds the seed's number above the key.
	recent [1 << 13]uint64
	seeds  uint64

	letters []filter.Class
	gaps    bool
	lead    int
	// lo and hi are the planes of the seed, which may be longer than a key.
	lo, hi uint32
	// unclear marks the letters, those past the seed too, that are not one base.
	unclear uint32
	limit   int
}

// spell appends the seed's keys, and reports whether they were at most limit.
func (s *speller) spell(letters []filter.Class, lead, errors int, gaps bool, limit int) bool {
	s.seeds += 1 << 32
	s.letters, s.gaps, s.lead, s.limit = letters, gaps, lead, len(s.keys)+limit
	s.lo, s.hi, s.unclear = 0, 0, ^uint32(0)<<len(letters)
	for i, class := range letters {
		base := uint32(bits.TrailingZeros16(uint16(class)))
		s.lo, s.hi = s.lo|base&1<<i, s.hi|base>>1&1<<i
		if class.Bases() != 1 {
			s.unclear |= 1 << i
		}
	}
	s.walk(0, 0, 0, errors)
	return len(s.keys) <= s.limit
}

// walk extends a key of n letters that has used up the seed's first i, with errors to spare.
func (s *speller) walk(key uint32, n, i, errors int) {
	if errors == 1 && s.unclear>>i == ^uint32(0)<<len(s.letters)>>i {
		s.addLastError(key, n, i)
		return
	}
	if errors == 0 {
		longer, length := s.extend(key, n, i)
		key, n, i = longer, length, i+length-n
	}
	if n == s.q {
		s.add(key)
		return
	}
	if len(s.keys) > s.limit {
		return
	}
	if i == len(s.letters) {
		s.addEndings(key, n)
		return
	}
	mayErr := errors > 0 && i >= s.lead
	for base := range 4 {
		next := key | baseKey(base)<<n
		if s.letters[i]>>base&1 != 0 {
			// Matching at once is never worse than an error that could be made later.
			s.walk(next, n+1, i+1, errors)
		} else if mayErr {
			s.walk(next, n+1, i+1, errors-1)
			if s.gaps && i > 0 {
				s.walk(next, n+1, i, errors-1)
			}
		}
	}
	if s.gaps && mayErr {
		s.walk(key, n, i+1, errors-1)
	}
}

// addLastError is walk for one error among letters that are all single bases. Most keys come from here.
func (s *speller) addLastError(key uint32, n, i int) {
	for ; n < s.q && i < len(s.letters) && len(s.keys) <= s.limit; n, i = n+1, i+1 {
		own := (s.lo>>i&1 | s.hi>>i&1<<16) << n
		if i >= s.lead {
			s.addOthers(key|own, n, i+1)
			if s.gaps && i > 0 {
				s.addOthers(key|own, n, i)
			}
			if s.gaps {
				s.addEndings(s.extend(key, n, i+1))
			}
		}
		key |= own
	}
	s.addEndings(key, n)
}

// addOthers adds key with each other base as its letter n, followed by the seed from i on.
func (s *speller) addOthers(key uint32, n, i int) {
	key, length := s.extend(key, n+1, i)
	if length == s.q {
		s.add(key ^ baseKey(1)<<n)
		s.add(key ^ baseKey(2)<<n)
		s.add(key ^ baseKey(3)<<n)
		return
	}
	for other := 1; other < 4; other++ {
		s.addEndings(key^baseKey(other)<<n, length)
	}
}

// extend adds the seed's letters from i on to a key of n, as long as they are single bases.
func (s *speller) extend(key uint32, n, i int) (longer uint32, length int) {
	run := min(bits.TrailingZeros32(s.unclear>>i), s.q-n)
	return key | (s.lo>>i&(1<<run-1)|s.hi>>i&(1<<run-1)<<16)<<n, n + run
}

// addEndings adds key with every choice of its letters from n on.
func (s *speller) addEndings(key uint32, n int) {
	free := gramMask(s.q) &^ gramMask(n)
	for ending := free; len(s.keys) <= s.limit; ending = (ending - 1) & free {
		s.add(key | ending)
		if ending == 0 {
			return
		}
	}
}

func (s *speller) add(key uint32) {
	if slot := &s.recent[key*listHash>>19]; *slot != s.seeds|uint64(key) {
		*slot = s.seeds | uint64(key)
		s.keys = append(s.keys, key)
	}
}
