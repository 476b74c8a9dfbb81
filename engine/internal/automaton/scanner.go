package automaton

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/oligrep/oligrep/engine/internal/band"
	"github.com/oligrep/oligrep/engine/internal/filter"
)

type scanner struct {
	*tables
	text    stretches
	offsets []int32  // of each letter's plane, in bytes
	state   []uint64 // the kernels' vectors
	// alarms holds a vector for each row, with a bit for each stretch in which the window ends there.
	alarms []uint64
	// raised holds a byte for each row, with a bit for each of its words that holds an alarm.
	raised     []byte
	candidates []band.Candidate
	marks      []uint64
}

func (t *tables) NewScanner() filter.Scanner { return &scanner{tables: t} }

func (s *scanner) Scan(text *filter.Text, out filter.Sink) {
	s.text.fill(text.Letters, s.tables)
	s.alarms = aligned(s.alarms, s.text.rows*lanes()/64)
	s.raised = slices.Grow(s.raised[:0], s.text.rows)[:s.text.rows]
	for i := range s.windows {
		w := &s.windows[i]
		if w.probe.Gaps {
			s.runEdits(w)
		} else {
			s.runMismatches(w)
		}
		s.collect(w, len(text.Letters))
		if !out.Spend(len(s.candidates), 0) {
			return
		}
		s.propose(w, text, out)
	}
}

// runEdits keeps the last column's distance less k+1 in a counter with a bit in each of
// several vectors. Its sign is the alarm.
func (s *scanner) runEdits(w *window) {
	m, k, words := len(w.planes), w.probe.K, lanes()/64
	s.offsets = s.offsets[:0]
	for _, plane := range w.planes {
		s.offsets = append(s.offsets, plane*int32(s.text.planeBytes))
	}
	counterBits := 1 + bits.Len(uint(max(k, m-k-1)))
	s.state = aligned(s.state, (2*m+counterBits)*words)
	for i := range m {
		fillWords(s.state[2*i*words:][:words], 1)
		fillWords(s.state[(2*i+1)*words:][:words], 0)
	}
	for bit := range counterBits {
		fillWords(s.state[(2*m+bit)*words:][:words], (m-k-1)>>bit)
	}
	edits(s.alarms, s.raised, s.text.words, s.offsets, s.state, counterBits)
}

// runMismatches starts each counter so that mismatch k+1 overflows it.
func (s *scanner) runMismatches(w *window) {
	m, k, words := len(w.planes), w.probe.K, lanes()/64
	s.offsets = s.offsets[:0]
	for i, plane := range w.planes {
		s.offsets = append(s.offsets, plane*int32(s.text.planeBytes)+int32(8*words*i))
	}
	depth := counterDepth(k)
	for len(s.offsets)%(1<<depth) != 0 {
		s.offsets = append(s.offsets, int32(s.planes*s.text.planeBytes))
	}
	counterBits := max(depth, bits.Len(uint(k)))
	s.state = aligned(s.state, 2*counterBits*words)
	for bit := range counterBits {
		fillWords(s.state[bit*words:][:words], ^k>>bit)
	}
	clear(s.raised[:m-1])
	mismatches(s.alarms[(m-1)*words:], s.raised[m-1:], s.text.words, s.offsets, s.state, counterBits, depth)
}

// counterDepth is how many bits of the mismatch counter stay in registers.
func counterDepth(k int) int {
	if k < 8 {
		return 2
	}
	return 4
}

func fillWords(words []uint64, bit int) {
	for i := range words {
		words[i] = -uint64(bit & 1)
	}
}

// collect lists the text positions at which the window ends.
func (s *scanner) collect(w *window, textLength int) {
	found, words := s.candidates[:0], lanes()/64
	for row := 0; row < len(s.raised); row += 8 {
		for raised := binary.LittleEndian.Uint64(s.raised[row:]); raised != 0; raised &= raised - 1 {
			flag := bits.TrailingZeros64(raised)
			row, word := row+flag/8, flag%8
			starts := s.text.starts[64*word:][:64]
			for alarms := s.alarms[row*words+word]; alarms != 0; alarms &= alarms - 1 {
				if end := starts[bits.TrailingZeros64(alarms)&63] + int32(row) + 1; int(end) <= textLength {
					found = append(found, band.Candidate{Position: end, Check: w.check})
				}
			}
		}
	}
	s.candidates = found
}

func (s *scanner) propose(w *window, text *filter.Text, out filter.Sink) {
	found := s.candidates
	if w.check >= 0 && len(found) > 0 {
		found = s.checks.Keep(found, text.Planes())
	}
	rest, drift := len(w.probe.Letters)-w.end, w.probe.Drift()
	if rest == 0 {
		drift = 0
	}
	for _, c := range s.inOrder(found, len(text.Letters)) {
		out.Propose(w.probe.ID, int(c.Position)+rest-drift, int(c.Position)+rest+drift)
	}
}

// inOrder sorts candidates in place, since the verifier joins neighbours only if they come together.
func (s *scanner) inOrder(found []band.Candidate, textLength int) []band.Candidate {
	if len(found) < 2+textLength/4096 {
		slices.SortFunc(found, func(a, b band.Candidate) int { return int(a.Position - b.Position) })
		return found
	}
	s.marks = append(s.marks[:0], make([]uint64, textLength/64+1)...)
	for _, c := range found {
		s.marks[c.Position/64] |= 1 << (c.Position & 63)
	}
	found = found[:0]
	for i, marks := range s.marks {
		for ; marks != 0; marks &= marks - 1 {
			found = append(found, band.Candidate{Position: int32(64*i + bits.TrailingZeros64(marks))})
		}
	}
	return found
}
