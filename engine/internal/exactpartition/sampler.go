package exactpartition

import (
	"encoding/binary"
	"math/bits"

	"github.com/oligrep/oligrep/engine/internal/band"
	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/postings"
)

const (
	// samplesAtOnce go through each stage before the next, so that their cache misses overlap.
	samplesAtOnce = 2048
	findsAtOnce   = 1024
	lookupNanos   = 7
)

// lookup is a q-gram of the text that passed the bitmap, and its bucket.
type lookup struct {
	position      int32
	key, from, to uint32
}

// gramMasks picks a q-gram's codes from the two words at its position.
type gramMasks struct {
	front, back uint64
}

func newGramMasks(q int) gramMasks {
	const codes = baseBits * 0x0101010101010101
	return gramMasks{codes & (1<<(8*q) - 1), codes & (1<<(8*max(0, q-8)) - 1)}
}

func (m gramMasks) key(letters *[maxQ]byte) uint32 {
	return hashGram(binary.LittleEndian.Uint64(letters[:])&m.front + binary.LittleEndian.Uint64(letters[8:])&m.back<<2)
}

// hashGram turns the product round, since only its top bytes depend on every letter.
func hashGram(gram uint64) uint32 { return uint32(bits.ReverseBytes64(gram * golden)) }

type gramScanner struct {
	table     *gramTable
	masks     gramMasks
	confirmer confirmer
	passed    [samplesAtOnce/64 + 1]uint64
	lookups   []lookup
	finds     []band.Candidate // each a piece and where its window would begin
	// touched keeps alive the loads that bring buckets into the cache ahead of their use.
	touched uint32
}

func (t *gramTable) NewScanner() filter.Scanner {
	return &gramScanner{table: t, masks: newGramMasks(t.q), confirmer: t.newConfirmer()}
}

func (s *gramScanner) Scan(text *filter.Text, out filter.Sink) {
	s.confirmer.start(text.Letters, out)
	letters, step := text.Letters, s.table.step
	for from := 0; from+s.table.q <= len(letters); {
		block := letters[from:]
		if len(block) < maxQ {
			var tail [maxQ]byte
			copy(tail[:], block)
			block = tail[:]
		}
		samples := min(samplesAtOnce, (len(block)-maxQ)/step+1)
		s.sample(block, samples, from)
		if !s.follow(text) {
			return
		}
		from += samples * step
	}
}

// sample looks up the q-grams that pass the bitmap, among so many at the multiples of step.
func (s *gramScanner) sample(block []byte, samples, offset int) {
	t, lookups, whole := s.table, s.lookups[:0], samples/64
	sift(s.passed[:whole], block, t.bitmap, t.step, s.masks)
	s.passed[whole] = 0
	if left := samples % 64; left > 0 {
		s.passed[whole] = siftWord(block[64*whole*t.step:][:(left-1)*t.step+maxQ], t.bitmap, t.step, s.masks) << (64 - left)
	}
	for i, passed := range s.passed[:whole+1] {
		for passed = bits.Reverse64(passed); passed != 0; passed &= passed - 1 {
			x := (64*i + bits.TrailingZeros64(passed)) * t.step
			key := s.masks.key((*[maxQ]byte)(block[x:]))
			from, to := t.lists.Span(key)
			lookups = append(lookups, lookup{int32(offset + x), key, from, to})
		}
	}
	s.lookups = lookups
}

// siftPortable fills each word of passed with the bits of 64 samples, the first one highest.
func siftPortable(passed []uint64, block []byte, bitmap postings.Bitmap, step int, masks gramMasks) {
	for i := range passed {
		passed[i] = siftWord(block[64*i*step:][:63*step+maxQ], bitmap, step, masks)
	}
}

// siftWord returns a bit for each sample of block, the last one lowest.
func siftWord(block []byte, bitmap postings.Bitmap, step int, masks gramMasks) (passed uint64) {
	_ = bitmap[0]
	for x, last := 0, len(block)-maxQ; x <= last; x += step {
		passed = 2*passed + bitmap.Bit(masks.key((*[maxQ]byte)(block[x:x+maxQ])))
	}
	return passed
}

func (s *gramScanner) follow(text *filter.Text) bool {
	s.finds = s.finds[:0]
	s.confirmer.nanos += lookupNanos * float64(len(s.lookups))
	entries, touched := s.table.lists.Items, uint32(0)
	for _, l := range s.lookups {
		touched += entries[l.from].Key
	}
	s.touched = touched
	for _, l := range s.lookups {
		for _, e := range entries[l.from:l.to] {
			start := l.position - int32(e.Value%maxStep)
			if e.Key != l.key || start < 0 {
				continue
			}
			s.finds = append(s.finds, band.Candidate{Position: start, Check: int32(e.Value >> stepBits)})
			if len(s.finds) == findsAtOnce && !s.confirmFinds(text) {
				return false
			}
		}
	}
	return s.confirmFinds(text)
}

func (s *gramScanner) confirmFinds(text *filter.Text) bool {
	finds, c := s.finds, &s.confirmer
	s.finds = s.finds[:0]
	c.finds += len(finds)
	c.nanos += s.table.findNanos * float64(len(finds))
	if s.table.banded && len(finds) > 0 {
		finds = s.table.checks.Keep(finds, text.Planes())
	}
	for _, f := range finds {
		if !c.confirm(uint32(f.Check), int(f.Position)) {
			return false
		}
	}
	return c.settle()
}
