package shiftor

import (
	"math/bits"

	"github.com/oligrep/oligrep/engine/internal/filter"
)

type tables struct {
	classes *filter.Classes
	banks   []bank
}

func (t *tables) NewScanner() filter.Scanner { return &scanner{tables: t} }

type scanner struct {
	*tables
	masks [256]words // the current bank's, by letter, to save a look-up
}

func (s *scanner) Scan(text *filter.Text, out filter.Sink) {
	for i := range s.banks {
		if !s.scanBank(&s.banks[i], text.Letters, out) {
			return
		}
	}
}

func (s *scanner) scanBank(b *bank, text []byte, out filter.Sink) bool {
	for letter, symbol := range &s.classes.Symbol {
		s.masks[letter] = b.masks[symbol]
	}
	state := noMatches()
	for end := 0; end < len(text); {
		end += b.advance(&state, &s.masks, text[end:])
		found := b.propose(&state, end, out)
		if !out.Spend(found, candidateNanos*float64(found)) {
			return false
		}
	}
	return true
}

// propose passes on the pieces that state says end at end, and counts them.
func (b *bank) propose(state *words, end int, out filter.Sink) (found int) {
	for word, w := range state {
		for ended := (^w & b.last) >> ((b.length - 1) * b.lanes); ended != 0; ended &= ended - 1 {
			p := b.pieces[word*b.lanes+bits.TrailingZeros64(ended)]
			p.probe.ProposeDiagonal(out, end-b.length-p.start)
			found++
		}
	}
	return found
}
