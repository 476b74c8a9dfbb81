package exactpartition

import (
	"math"

	"github.com/oligrep/oligrep/engine/internal/filter"
)

const (
	teeth = 4
	// combPieces is the most pieces that a comb tells apart: one for each bit of a byte.
	combPieces = 8
)

// comb takes the place of skipping where the pieces are few and there are vectors. It tests four
// letters of every piece's window, at each position of a vector at once.
type comb struct {
	// offsets are the teeth's places in a window. They are spread, as neighbouring letters tell less.
	offsets [teeth]int
	// tables give, for the low bits of a letter under each tooth, the pieces that accept it.
	tables [teeth][lowBits + 1]byte
}

func combOffsets(window int) (offsets [teeth]int) {
	for tooth := range offsets {
		offsets[tooth] = tooth * (window - 1) / (teeth - 1)
	}
	return offsets
}

// combChance is the share of positions that pass for a window.
func combChance(window []filter.Class, model *filter.Model) float64 {
	information, previous := 0.0, -1
	for _, offset := range combOffsets(len(window)) {
		if offset != previous {
			information, previous = information+model.Surprise[window[offset]], offset
		}
	}
	return math.Exp(-information)
}

func (t *trie) newComb() *comb {
	c := &comb{offsets: combOffsets(t.window)}
	for i, pc := range t.pieces {
		for tooth, offset := range c.offsets {
			for letter, miss := range &t.classes.Miss[t.fromWindow(pc)[offset]] {
				c.tables[tooth][letter&lowBits] |= (1 - miss) << (i % combPieces)
			}
		}
	}
	return c
}

// walkCombed follows the text down the trie from the places that pass, among the first length of block.
func (s *trieScanner) walkCombed(block *paddedBlock, from, length int) bool {
	for _, x := range s.combed[:s.trie.comb.pass(&s.combed, block[:length])] {
		if int(x) < length && !s.walk(from+int(x)) {
			return false
		}
	}
	return s.confirmer.settle()
}
