// Package muthmanber is the one-error scheme of Muth and Manber, "Approximate Multiple String Search".
//
// Two strings of w letters are within one error only if deleting a letter from each can make them
// equal. A window of each probe is hashed once for each deletion, and so is each window of the text,
// every hash following from the one before. A bitmap that fits the cache stands before the table.
//
// It serves any alphabet but only k <= 1, at w-1 bitmap tests a letter for any number of probes.
package muthmanber

import (
	"errors"
	"fmt"
	"math"

	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/postings"
)

// Engine scans the text once for all probes.
var Engine = filter.Engine{Name: "muth-manber", Refuse: refuse, Price: price}

const (
	minWindow, maxWindow = 2, 24
	// spellings is the most keys that the classes of a window may have for one deletion.
	spellings   = 512
	lookupNanos = 14
)

func refuse(p *filter.Probe, _ *filter.Classes) error {
	switch {
	case p.K > 1:
		return errors.New("deletion hashing allows only one error")
	case len(p.Letters) < minWindow:
		return errors.New("deletion hashing needs patterns of two letters or more")
	}
	return nil
}

func longestWindow(probes []filter.Probe) int {
	window := maxWindow
	for i := range probes {
		window = min(window, len(probes[i].Letters))
	}
	return window
}

func price(group filter.Group, model *filter.Model) filter.Quote {
	var match, symbols float64 // means over the letters
	for i := range group.Sample {
		letters := group.Sample[i].Letters
		letters = letters[:min(len(letters), 2*maxWindow)]
		share := 1 / float64(len(letters)*len(group.Sample))
		for _, class := range letters {
			match -= share * model.Surprise[class]
			symbols += share * math.Log(float64(max(1, len(model.Symbols[class]))))
		}
	}
	match, symbols = math.Exp(0.72*match), math.Exp(symbols) // words recur more than chance says
	verify, count := group.Sum(filter.VerifyCost)/float64(group.Count), float64(group.Count)
	best, bestCost := minWindow, math.Inf(1)
	keys, chance := count, 1.0 // of one deletion
	for window, longest := minWindow, longestWindow(group.Sample); window <= longest; window++ {
		keys, chance = keys*symbols, chance*match
		w := float64(window)
		words := float64(postings.BitmapWords(w * keys))
		test := 0.9 + 0.2*min(1, words/(1<<15)) + 1.5*postings.Uncached(4*words) + min(1, w*keys/32/words)*lookupNanos
		cost := 1 + (w-1)*(test+w*count*chance*(lookupNanos+verify/2)) + postings.BuildCost(w*keys, window)/model.Letters
		if cost < bestCost && (window == minWindow || w*keys <= postings.Budget(group.Count, model)) {
			best, bestCost = window, cost
		}
	}
	return filter.Quote{
		Cost:   bestCost,
		Method: fmt.Sprintf("%d letters of each pattern with one deleted, in a two-level table", best),
		Build: func(probes []filter.Probe) (filter.Filter, []filter.Probe) {
			return build(probes, min(best, longestWindow(probes)), model)
		},
	}
}

type tables struct {
	probes []filter.Probe
	window int
	// random is each letter's code. A string's hash is its codes, each shifted by the letters after it.
	random [256]uint64
	// offsets holds where each probe's window begins.
	offsets []int32
	bitmap  postings.Bitmap
	// lists hold twice a probe's index, plus one if the window's first letter is the one deleted.
	lists postings.Lists[postings.Entry]
}

func keyOf(hash uint64) uint32 { return uint32(hash >> 32) }

// symbolCode is a fixed random number, by the finaliser of SplitMix64.
func symbolCode(symbol uint8) uint64 {
	x := (uint64(symbol) + 1) * 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

func build(probes []filter.Probe, window int, model *filter.Model) (*tables, []filter.Probe) {
	t := &tables{probes: probes, window: window, offsets: make([]int32, len(probes))}
	for letter, symbol := range model.Symbol {
		t.random[letter] = symbolCode(symbol)
	}
	var rest []filter.Probe
	speller, entries := newSpeller(model.Classes, window), make([]postings.Entry, 0, window*len(probes))
	budget := cap(entries) + int(postings.Budget(len(probes), model))
	for i := range probes {
		t.offsets[i] = int32(model.RarestWindow(probes[i].Letters, window))
		if longer, fits := t.appendEntries(entries, i, speller); fits && len(longer) <= budget {
			entries = longer
		} else {
			rest = append(rest, probes[i])
		}
	}
	t.bitmap, t.lists = postings.NewTwoLevel(entries)
	return t, rest
}

func newSpeller(classes *filter.Classes, window int) *postings.Speller {
	speller := &postings.Speller{Codes: make([][]uint64, len(classes.Symbols))}
	for class, symbols := range classes.Symbols {
		for _, symbol := range symbols {
			speller.Codes[class] = append(speller.Codes[class], symbolCode(symbol))
		}
	}
	for after := window - 2; after >= 0; after-- {
		speller.Shifts = append(speller.Shifts, uint8(after))
	}
	return speller
}

// appendEntries appends the keys of a probe's window, unless its classes have too many spellings.
func (t *tables) appendEntries(entries []postings.Entry, probe int, speller *postings.Speller) ([]postings.Entry, bool) {
	p := &t.probes[probe]
	letters := p.Letters[t.offsets[probe]:][:t.window]
	var buffer [maxWindow]filter.Class
	for deleted := range letters {
		if p.K == 0 && deleted < t.window-1 || p.K > 0 && deleted > 1 && letters[deleted] == letters[deleted-1] {
			continue // an exact match needs one deletion, and either letter of a pair leaves the same
		}
		hashes, ok := speller.Spell(append(append(buffer[:0], letters[:deleted]...), letters[deleted+1:]...), spellings)
		if !ok {
			return entries, false
		}
		value := uint32(2*probe + 1 - min(deleted, 1))
		for _, hash := range hashes {
			entries = append(entries, postings.Entry{Key: keyOf(hash), Value: value})
		}
	}
	return entries, true
}
