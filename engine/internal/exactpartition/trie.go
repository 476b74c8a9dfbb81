package exactpartition

import (
	"fmt"
	"math"

	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/postings"
)

const (
	maxWindow = 64
	// gateLetters is the most letters that the gate hashes.
	gateLetters = 6
	gateBits    = 14
	// spellings is the most ways in which the gate or the trie spells the classes of a piece.
	spellings = 1024
	// lowBits tells letters apart, but not their cases.
	lowBits = 0x1f
)

// trie holds the beginnings of the pieces' windows.
type trie struct {
	partition
	// window is the length of the shortest piece.
	window int
	// shift is Sunday's: how far the window may move, given the letter after it.
	shift [256]uint8
	// gate stands for the top of the trie. It is 1 at the hash of a window's first letters.
	gate     [1 << gateBits]uint8
	gateMask uint64
	// nodes holds a row for each node: the first of its finds, then its child for each symbol.
	// A node is the index of its row. The root is 0, which as a child or a find means none.
	nodes []uint32
	finds []find
	// comb, if not nil, is used in place of shift and gate.
	comb *comb
}

// find is a link in the list of the pieces that end at a node.
type find struct {
	piece, next uint32
}

func priceTrie(group filter.Group, model *filter.Model) filter.Quote {
	// Shorter windows let the pieces be more equal in probability, but skip less.
	window := min(shortestEven(group.Sample), maxWindow)
	cost, combs := trieCost(group, window, model)
	if shorter := window - 1; shorter > 0 && window < 8 {
		if other, otherCombs := trieCost(group, shorter, model); other < cost {
			window, cost, combs = shorter, other, otherCombs
		}
	}
	foundBy := "Sunday skips"
	if combs {
		foundBy = "a vector comb"
	}
	return filter.Quote{
		Cost:   cost,
		Method: fmt.Sprintf("k+1 exact pieces of at least %d letters in a trie behind %s, verified up the PEX tree", window, foundBy),
		Build: func(probes []filter.Probe) (filter.Filter, []filter.Probe) {
			return buildTrie(probes, min(window, shortestEven(probes)), combs, model)
		},
	}
}

// trieCost also reports whether combing is cheaper than skipping.
func trieCost(group filter.Group, window int, model *filter.Model) (cost float64, combs bool) {
	// Neighbouring letters of real text are not independent, so words recur more than chance says.
	chance := func(letters []filter.Class) float64 {
		return math.Exp(-model.Information(letters) * (0.75 + 0.25/float64(len(letters))))
	}
	var pieces, walks, combed, climbing, matches float64
	var cuts []int32
	weight := float64(group.Count) / float64(len(group.Sample))
	for i := range group.Sample {
		p := &group.Sample[i]
		cuts = appendCuts(cuts[:0], p, window, model)
		match := math.Exp(-model.Information(p.Letters) / float64(len(p.Letters)))
		climb := climbCost(p, match)
		step := 1 + p.K/8 // the pieces of a long probe are much alike
		for leaf := 0; leaf <= p.K; leaf += step {
			letters, share := p.Letters[cuts[leaf]:cuts[leaf+1]], weight*float64(min(step, p.K+1-leaf))
			pieces, matches = pieces+share, matches+share*match
			walks += share * chance(letters[:min(window, gateLetters)])
			combed += share * max(chance(letters[:window]), 3*combChance(letters[:window], model))
			climbing += share * chance(letters) * (15 + climb)
		}
	}
	// The shift exceeds s if the letter is not among the last s of any window.
	absent, shift := math.Exp(-1.15*matches), 1.0
	for range window {
		shift = 1 + absent*shift
	}
	walk := walkNanos + 20*postings.Uncached(12*pieces*float64(model.NumSymbols))
	cost = 0.03 + 0.8/shift + min(1, walks+pieces/(1<<gateBits)/shift)*walk
	if combing := filter.ByPath(0, 0.06, 0.03) + min(1, combed)*walk; canComb() && math.Round(pieces) <= combPieces && combing < cost {
		cost, combs = combing, true
	}
	building := 15_000 + pieces*(300+12*float64(model.NumSymbols))
	return cost + climbing + building/model.Letters, combs
}

func buildTrie(probes []filter.Probe, window int, combs bool, model *filter.Model) (filter.Filter, []filter.Probe) {
	t := &trie{partition: partition{classes: model.Classes, probes: probes}, window: window, finds: make([]find, 1)}
	var rest []filter.Probe
	for i := range probes {
		if t.occursEverywhere(t.add(i, window, model), model) {
			t.drop()
			rest = append(rest, probes[i])
		}
	}
	if combs {
		t.comb = t.newComb()
	} else {
		t.fillShifts()
		for letters := min(window, gateLetters); !t.fillGate(letters); {
			letters--
		}
	}
	t.addNode()
	// Beyond this much information a path seldom leads to a piece that is not there.
	enough := math.Log(float64(len(t.pieces)+1)) + 6
	for i, pc := range t.pieces {
		t.insert(0, trieLetters(t.fromWindow(pc), enough, model), uint32(i))
	}
	return t, rest
}

// occursEverywhere reports whether some piece is nothing but wildcards.
func (t *trie) occursEverywhere(pieces []piece, model *filter.Model) bool {
	for _, pc := range pieces {
		letters, wild := t.fromWindow(pc), true
		for _, class := range letters {
			wild = wild && len(t.classes.Symbols[class]) > 1
		}
		if wild && model.Information(letters) < 0.1 {
			return true
		}
	}
	return false
}

// trieLetters returns as many first letters as tell enough and have few spellings.
func trieLetters(letters []filter.Class, enough float64, model *filter.Model) []filter.Class {
	const maxPaths = 16
	paths := 1
	for i, class := range letters {
		paths *= len(model.Symbols[class])
		if enough <= 0 || i > 0 && paths > maxPaths || i == maxWindow {
			return letters[:i]
		}
		enough -= model.Surprise[class]
	}
	return letters
}

func (t *trie) fillShifts() {
	var passed [256]uint8 // for each symbol, the letters up to its last place in any window
	for _, pc := range t.pieces {
		for i, class := range t.fromWindow(pc)[:t.window] {
			for _, symbol := range t.classes.Symbols[class] {
				passed[symbol] = max(passed[symbol], uint8(i+1))
			}
		}
	}
	for letter, symbol := range t.classes.Symbol {
		t.shift[letter] = uint8(t.window+1) - passed[symbol]
	}
}

// fillGate hashes the first letters of each window, unless one has too many spellings.
func (t *trie) fillGate(letters int) bool {
	clear(t.gate[:])
	t.gateMask = lowBits * 0x0101010101010101 & (1<<(8*letters) - 1)
	speller := postings.Speller{Codes: postings.MaskedCodes(t.classes, lowBits), Shifts: []uint8{0, 8, 16, 24, 32, 40}}
	for _, pc := range t.pieces {
		keys, ok := speller.Spell(t.fromWindow(pc)[:letters], spellings)
		if !ok {
			return false
		}
		for _, key := range keys {
			t.gate[gateSlot(key)] = 1
		}
	}
	return true
}

const golden = 0x9e3779b97f4a7c15

func gateSlot(key uint64) uint64 { return key * golden >> (64 - gateBits) }

func (t *trie) addNode() uint32 {
	node := len(t.nodes)
	t.nodes = append(t.nodes, make([]uint32, 1+t.classes.NumSymbols)...)
	return uint32(node)
}

func (t *trie) insert(node uint32, letters []filter.Class, piece uint32) {
	if len(letters) == 0 {
		t.finds = append(t.finds, find{piece, t.nodes[node]})
		t.nodes[node] = uint32(len(t.finds) - 1)
		return
	}
	for _, symbol := range t.classes.Symbols[letters[0]] {
		edge := node + 1 + uint32(symbol)
		if t.nodes[edge] == 0 {
			child := t.addNode()
			t.nodes[edge] = child
		}
		t.insert(t.nodes[edge], letters[1:], piece)
	}
}
