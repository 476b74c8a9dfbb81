package counting

import (
	"cmp"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/oligrep/oligrep/engine/internal/filter"
)

// word is the counters of several probes, each in a field of its own. The last m letters of a
// match hold at least m-k letters of the probe, and so does any longer window.
type word struct {
	probes []filter.Probe
	window int
	// sign is the place of each field's top bit, and ones has each field's lowest bit.
	sign uint
	ones uint64
	// wanted is the paper's A: for each symbol, how many more the probe can use. The top bit
	// is set while that is positive.
	wanted []uint64
	// count is how many of the window's letters the probe can use. The top bit is set from m-k on.
	count uint64
}

func fieldsInWord(window int) int { return 64 / (bits.Len(uint(window)) + 1) }

func priceLetters(group filter.Group, model *filter.Model) filter.Quote {
	const wordNanos = 1.5
	wanted, fields := make([]int, model.NumSymbols), 0
	var chance, drift float64
	if model.Bases {
		drift = 0.05 // a genome's composition varies by place, and here and there is a probe's
	}
	priced := 0
	cost := group.Sum(func(p *filter.Probe) float64 {
		m := len(p.Letters)
		fields = fieldsInWord(m)
		if priced++; priced <= 2 || m <= 32 && !model.Bases { // otherwise all are much alike
			chance = passChance(p, wanted, model)
		}
		// Passing windows come in runs, which are verified together.
		verifying := min(chance*filter.VerifyCost(p)/3, 0.9*filter.MyersCost(m, p.K)+chance/2)
		if !p.Gaps {
			verifying = (chance + drift) * filter.VerifyCost(p) / 2
		}
		return wordNanos/float64(min(fields, group.Count)) + verifying + float64(100+4*m)/model.Letters
	})
	return filter.Quote{
		Cost:   cost,
		Method: fmt.Sprintf("letter counters, %d patterns to a word", fields),
		Build: func(probes []filter.Probe) (filter.Filter, []filter.Probe) {
			return buildLetters(probes, model.Classes), nil
		},
	}
}

// passChance estimates the share of windows that hold m-k of the probe's letters. wanted is scratch.
func passChance(p *filter.Probe, wanted []int, model *filter.Model) float64 {
	clear(wanted)
	for _, class := range p.Letters {
		for _, symbol := range model.Symbols[class] {
			wanted[symbol]++
		}
	}
	m, usable := float64(len(p.Letters)), 1e-6
	for symbol, n := range wanted {
		if n > 0 {
			usable += cappedMean(m*model.Frequency[symbol], n)
		}
	}
	return filter.Chance(len(p.Letters), -m*math.Log(min(usable/m, 0.999)), p.K, false)
}

// cappedMean is the mean of a Poisson count that stops at limit.
func cappedMean(mean float64, limit int) float64 {
	if limit > 16 {
		return min(mean, float64(limit))
	}
	exactly, more, sum := math.Exp(-mean), 1.0, 0.0
	for n := range limit {
		more -= exactly
		sum += more
		exactly *= mean / float64(n+1)
	}
	return sum
}

type letterTables struct {
	symbols *[256]uint8
	words   []word
}

// buildLetters packs probes of like length together, since a word has one window.
func buildLetters(probes []filter.Probe, classes *filter.Classes) *letterTables {
	t := &letterTables{symbols: &classes.Symbol}
	probes = slices.Clone(probes)
	slices.SortStableFunc(probes, func(a, b filter.Probe) int { return cmp.Compare(len(b.Letters), len(a.Letters)) })
	for len(probes) > 0 {
		n := min(len(probes), fieldsInWord(len(probes[0].Letters)))
		t.words, probes = append(t.words, newWord(probes[:n], classes)), probes[n:]
	}
	return t
}

// newWord takes the longest probe first.
func newWord(probes []filter.Probe, classes *filter.Classes) word {
	window := len(probes[0].Letters)
	w := word{probes: probes, window: window, sign: uint(bits.Len(uint(window))), wanted: make([]uint64, classes.NumSymbols)}
	for i, p := range probes {
		one := uint64(1) << (uint(i) * (w.sign + 1))
		w.ones |= one
		w.count += one<<w.sign - one*uint64(len(p.Letters)-p.K)
		for _, class := range p.Letters {
			for _, symbol := range classes.Symbols[class] {
				w.wanted[symbol] += one
			}
		}
	}
	for symbol := range w.wanted {
		w.wanted[symbol] += w.ones<<w.sign - w.ones
	}
	return w
}

// letterBlock is how many letters are counted between two reports of the work done.
const letterBlock = 4096

// change is an end at which the set of probes that pass differs from that at the end before.
type change struct {
	end    int
	passes uint64
}

type letterScanner struct {
	*letterTables
	// symbolsOf holds the text's symbols, which all words read.
	symbolsOf []uint8
	wanted    [256]uint64
	count     uint64
	changes   [letterBlock + 1]change
}

func (t *letterTables) NewScanner() filter.Scanner { return &letterScanner{letterTables: t} }

func (s *letterScanner) Scan(text *filter.Text, out filter.Sink) {
	s.symbolsOf = slices.Grow(s.symbolsOf[:0], len(text.Letters))[:len(text.Letters)]
	translated, symbols := s.symbolsOf, s.symbols
	for i, letter := range text.Letters {
		translated[i] = symbols[letter]
	}
	for i := range s.words {
		if !s.scanWord(&s.words[i], out) {
			return
		}
	}
}

func (s *letterScanner) scanWord(w *word, out filter.Sink) bool {
	text := s.symbolsOf
	s.fill(w, text[:min(len(text), w.window)], out)
	for from := w.window; from < len(text); from += letterBlock {
		entering := text[from:min(len(text), from+letterBlock)]
		n := s.slide(w, entering, text[from-w.window:])
		s.changes[n] = change{end: len(entering)}
		if runs := w.proposeRuns(s.changes[:n+1], from+1, out); !out.Spend(runs, 12*float64(n)) {
			return false
		}
	}
	return out.Spend(0, 0)
}

// fill counts the text's first window.
func (s *letterScanner) fill(w *word, symbols []uint8, out filter.Sink) {
	copy(s.wanted[:], w.wanted)
	s.count = w.count
	for i, symbol := range symbols {
		s.count += s.wanted[symbol] >> w.sign & w.ones
		s.wanted[symbol] -= w.ones
		if passes := s.count & (w.ones << w.sign); passes != 0 {
			w.proposeRuns([]change{{i, passes}, {end: i + 1}}, 1, out)
		}
	}
}

// slide moves the window on and returns how many changes it noted.
func (s *letterScanner) slide(w *word, entering, leaving []uint8) (n int) {
	ones, sign := w.ones, w.sign&63
	signs, count, passes := ones<<sign, s.count, uint64(0)
	leaving = leaving[:len(entering)]
	for i, symbol := range entering {
		freed := s.wanted[leaving[i]] + ones
		s.wanted[leaving[i]] = freed
		wanted := s.wanted[symbol]
		s.wanted[symbol] = wanted - ones
		count += (wanted&signs)>>sign - (freed&signs)>>sign
		if count&signs != passes {
			passes = count & signs
			s.changes[n] = change{i, passes}
			n++
		}
	}
	s.count = count
	return n
}

// proposeRuns proposes the ends from each change to the next, which count from offset, and
// returns how many runs those are. At the last change no probe passes.
func (w *word) proposeRuns(changes []change, offset int, out filter.Sink) (runs int) {
	var since [64]int // by top bit
	before := uint64(0)
	for _, c := range changes {
		for began := c.passes &^ before; began != 0; began &= began - 1 {
			since[bits.TrailingZeros64(began)&63] = c.end
		}
		for ended := before &^ c.passes; ended != 0; ended &= ended - 1 {
			bit := uint32(bits.TrailingZeros64(ended))
			out.Propose(w.probes[bit/uint32(w.sign+1)].ID, offset+since[bit&63], offset+c.end-1)
			runs++
		}
		before = c.passes
	}
	return runs
}
