package muthmanber

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/filter/filtertest"
	"github.com/oligrep/oligrep/engine/internal/postings"
	"github.com/oligrep/oligrep/engine/internal/trial"
)

func TestEngine(t *testing.T) { filtertest.Check(t, Engine) }

func TestEveryErrorIsFoundInEveryWindow(t *testing.T) {
	for window := minWindow; window <= maxWindow; window++ {
		fixed := filter.Engine{Name: Engine.Name, Price: func(_ filter.Group, model *filter.Model) filter.Quote {
			return filter.Quote{Cost: 1, Method: fmt.Sprint("window ", window), Build: func(probes []filter.Probe) (filter.Filter, []filter.Probe) {
				return build(probes, window, model)
			}}
		}}
		site := trial.Prose(window + window%2)
		m, padding := len(site.Letters), bytes.Repeat([]byte("z"), block-window/2)
		var texts [][]byte
		for i := range m {
			before, after := site.Letters[:i], site.Letters[i:]
			for _, wrong := range [][]byte{slices.Concat(before, []byte("x"), after[1:]), slices.Concat(before, []byte("x"), after), slices.Concat(before, after[1:])} {
				texts = append(texts, wrong, slices.Concat(padding, wrong))
			}
		}
		probes := slices.Concat(site.Probes(1, m, 1, true), site.Probes(1, m, 1, false), site.Probes(1, m, 0, false))
		if filtertest.Run(t, fixed, site.Alphabet.Model(1e6), probes, append(texts, site.Letters)...) != len(probes) {
			t.Errorf("a window of %d left plain probes out", window)
		}
	}
}

// The paper's example: the six keys of "exampl".
func TestKeysOfExample(t *testing.T) {
	alphabet := filtertest.Text
	tables, _ := build([]filter.Probe{{Letters: alphabet.Spell("exampl"), K: 1, Gaps: true}}, 6, alphabet.Model(1e6))
	for word, want := range map[string]bool{
		"xampl": true, "eampl": true, "exmpl": true, "exapl": true, "examl": true, "examp": true, "ample": false, "xeamp": false,
	} {
		hash := uint64(0)
		for _, letter := range []byte(word) {
			hash = hash<<1 ^ tables.random[letter]
		}
		listed := slices.ContainsFunc(tables.lists.Bucket(keyOf(hash)), func(e postings.Entry) bool { return e.Key == keyOf(hash) })
		if listed != want || tables.bitmap.Has(keyOf(hash)) != want {
			t.Errorf("%s: listed %v, want %v in both levels", word, listed, want)
		}
	}
}

func TestRefusalsSayWhy(t *testing.T) {
	for reason, p := range map[string]filter.Probe{
		"one error":   {Letters: filtertest.Text.Spell("annual"), K: 2},
		"two letters": {Letters: filtertest.Text.Spell("a")},
	} {
		if err := refuse(&p, filtertest.Text.Classes); err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("got %v, want a word of %s", err, reason)
		}
	}
}

func TestWildProbesAreLeftToTheAutomaton(t *testing.T) {
	alphabet := filtertest.Text
	probes := []filter.Probe{{ID: 0, Letters: alphabet.Spell("a????b"), K: 1}, {ID: 1, Letters: alphabet.Spell("ann@al"), K: 1}}
	if _, rest := build(probes, 6, alphabet.Model(1e6)); len(rest) != 1 || rest[0].ID != 0 {
		t.Errorf("left out %v", rest)
	}
}

func TestItFiltersRandomTextAndGivesWayOnRepeats(t *testing.T) {
	text := trial.Prose(100_000)
	tables, _ := build(text.Probes(10, 12, 1, true), 8, text.Model())
	trial.CheckFilters(t, tables.NewScanner(), text.Letters)

	repeat := trial.Text{Alphabet: text.Alphabet, Letters: bytes.Repeat([]byte("a"), 100_000)}
	tables, _ = build(repeat.Probes(50, 12, 1, true), 8, text.Model())
	trial.CheckGivesWay(t, tables.NewScanner(), repeat.Letters)
}

// oneLevel is the paper's algorithm 01. In place of each bit of the bitmap it has a slot of a
// pointer's size, so it lets the same keys through and differs only in the memory that it reads.
type oneLevel struct {
	*scanner
	slots []uint64
}

func newOneLevel(t *tables) oneLevel {
	o := oneLevel{t.NewScanner().(*scanner), make([]uint64, 32*len(t.bitmap))}
	for key := range o.slots {
		o.slots[key] = t.bitmap.Bit(uint32(key))
	}
	return o
}

func (o oneLevel) NewScanner() filter.Scanner { return o }

func (o oneLevel) Scan(text *filter.Text, out filter.Sink) {
	for from := 0; from+o.window-1 <= len(text.Letters); from += block {
		hash, windows := o.prepare(text.Letters[from:])
		o.lookUp(o.lookups[:o.siftSlots(o.slots, hash, windows)], from, out)
	}
}

func (s *scanner) siftSlots(slots []uint64, hash uint64, windows int) (n int) {
	_ = slots[0]
	for x := range windows {
		for i := x + s.window - 2; i >= x; i-- {
			if key := keyOf(hash); slots[int(key)&(len(slots)-1)] != 0 {
				s.lookups[n] = lookup{int32(x), key}
				n++
			}
			swap := s.swaps[i]
			hash, s.swaps[i] = hash^swap, swap<<1
		}
	}
	return n
}

// unverified discards what is proposed, which on repetitive text costs more than the hashing.
type unverified struct{ filter.Scanner }

func (u unverified) NewScanner() filter.Scanner { return u }

func (u unverified) Scan(text *filter.Text, _ filter.Sink) {
	u.Scanner.Scan(text, &trial.Tally{Budget: math.Inf(1)})
}

// BenchmarkLevels compares two-level with one-level hashing.
func BenchmarkLevels(b *testing.B) {
	trial.Each(b, func(b *testing.B, text trial.Text) {
		for _, r := range []int{100, 1000, 10_000} {
			probes := text.Probes(r, 20, 1, true)
			two, _ := price(filter.Group{Sample: probes[:16], Count: r}, text.Model()).Build(probes)
			for i, levels := range []filter.Filter{newOneLevel(two.(*tables)), two} {
				name := fmt.Sprintf("r=%d/levels=%d", r, i+1)
				b.Run(name+"/verified", func(b *testing.B) { text.Measure(b, levels, probes) })
				b.Run(name+"/unverified", func(b *testing.B) { text.Measure(b, unverified{levels.NewScanner()}, probes) })
			}
		}
	})
}
