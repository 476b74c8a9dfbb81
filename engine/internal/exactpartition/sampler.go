package exactpartition

import (
	"encoding/binary"

	"github.com/oligrep/oligrep/engine/internal/band"
	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/postings"
)

const (
	// samplesAtOnce go through the bitmap before any is looked up, so that no branch waits for it.
	samplesAtOnce = 1024
	findsAtOnce   = 1024
	lookupNanos   = 7
)

// sample is a q-gram of the text that passed the bitmap.
type sample struct {
	position int32
	key      uint32
}

type gramScanner struct {
	table     *gramTable
	confirmer confirmer
	samples   [samplesAtOnce]sample
	finds     []band.Candidate // each a piece and where its window would begin
}

func (t *gramTable) NewScanner() filter.Scanner {
	return &gramScanner{table: t, confirmer: t.newConfirmer(), finds: make([]band.Candidate, 0, findsAtOnce)}
}

func hashGram(gram uint64) uint32 { return uint32(gram * golden >> 32) }

func (s *gramScanner) Scan(text *filter.Text, out filter.Sink) {
	s.confirmer.start(text.Letters, out)
	letters, step := text.Letters, s.table.step
	for from := 0; from+s.table.q <= len(letters); {
		block := letters[from:min(len(letters), from+(samplesAtOnce-1)*step+maxQ)]
		if len(block) < maxQ {
			var tail [maxQ]byte
			copy(tail[:], block)
			block = tail[:]
		}
		if !s.follow(s.sample(block, from), text) {
			return
		}
		from += ((len(block)-maxQ)/step + 1) * step
	}
}

// sample reads the q-grams at the multiples of step that have maxQ letters of block after them.
func (s *gramScanner) sample(block []byte, offset int) []sample {
	const codes = baseBits * 0x0101010101010101
	t := s.table
	front, back := codes&(uint64(1)<<(8*t.q)-1), codes&(uint64(1)<<(8*max(0, t.q-8))-1)
	n := sampleBlock(&s.samples, block, t.bitmap, t.step, front, back)
	for i := range s.samples[:n] {
		s.samples[i].position += int32(offset)
	}
	return s.samples[:n]
}

func sampleBlock(samples *[samplesAtOnce]sample, block []byte, bitmap postings.Bitmap, step int, front, back uint64) (n uint32) {
	_, _ = samples[0], bitmap[0]
	block = block[:len(block):len(block)]
	for x := 0; x+maxQ <= len(block); x += step {
		letters := (*[maxQ]byte)(block[x : x+maxQ])
		key := hashGram(binary.LittleEndian.Uint64(letters[:])&front + binary.LittleEndian.Uint64(letters[8:])&back<<2)
		samples[n%samplesAtOnce] = sample{int32(x), key}
		n += bitmap.Bit(key)
	}
	return n
}

func (s *gramScanner) follow(samples []sample, text *filter.Text) bool {
	s.finds = s.finds[:0]
	s.confirmer.nanos += lookupNanos * float64(len(samples))
	for _, found := range samples {
		for _, e := range s.table.lists.Bucket(found.key) {
			start := found.position - int32(e.Value%maxStep)
			if e.Key != found.key || start < 0 {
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
