package shiftor

import "github.com/oligrep/oligrep/engine/internal/filter"

const (
	// bankWords words are stepped together, since one alone leaves the CPU waiting on its shift.
	bankWords = 4
	maxLanes  = 32
)

// words has a bit for each letter of each piece, which is 0 where there is a match.
type words [bankWords]uint64

func noMatches() words { return words{^uint64(0), ^uint64(0), ^uint64(0), ^uint64(0)} }

// lanes is how many pieces of a length share a word.
func lanes(length int) int { return min(64/length, maxLanes) }

type piece struct {
	probe *filter.Probe
	start int
}

// bank is pieces of one length. Letter i of the piece in lane l is its word's bit i*lanes+l.
type bank struct {
	pieces        []piece
	length, lanes int
	last          uint64  // the bits of the pieces' last letters
	masks         []words // for each symbol
}

func newBank(pieces []piece, length int, classes *filter.Classes) bank {
	b := bank{pieces: pieces, length: length, lanes: min(lanes(length), len(pieces)), masks: make([]words, classes.NumSymbols)}
	b.last = (1<<b.lanes - 1) << ((length - 1) * b.lanes)
	for symbol := range b.masks {
		b.masks[symbol] = noMatches()
	}
	for n, p := range pieces {
		word, lane := n/b.lanes, n%b.lanes
		for i, class := range p.probe.Letters[p.start:][:length] {
			for _, symbol := range classes.Symbols[class] {
				b.masks[symbol][word] &^= 1 << (i*b.lanes + lane)
			}
		}
	}
	return b
}

// advance reads text until a piece ends, and returns how many letters it read.
func (b *bank) advance(state *words, masks *[256]words, text []byte) int {
	if len(b.pieces) == b.lanes {
		return advanceWord(&state[0], masks, text, uint(b.lanes), b.last)
	}
	return advanceWords(state, masks, text, uint(b.lanes), b.last)
}

// advanceWord tests for an end only every four letters, and reads those again if there was one.
func advanceWord(state *uint64, masks *[256]words, text []byte, shift uint, last uint64) (read int) {
	w := *state
	shift &= 63
	for ; read+4 <= len(text); read += 4 {
		four := text[read : read+4 : read+4]
		w0 := w<<shift | masks[four[0]][0]
		w1 := w0<<shift | masks[four[1]][0]
		w2 := w1<<shift | masks[four[2]][0]
		w3 := w2<<shift | masks[four[3]][0]
		if w0&w1&w2&w3&last != last {
			break
		}
		w = w3
	}
	for read < len(text) {
		w = w<<shift | masks[text[read]][0]
		read++
		if w&last != last {
			break
		}
	}
	*state = w
	return read
}

func advanceWords(state *words, masks *[256]words, text []byte, shift uint, last uint64) (read int) {
	w0, w1, w2, w3 := state[0], state[1], state[2], state[3]
	shift &= 63
	for read < len(text) {
		mask := &masks[text[read]]
		w0, w1, w2, w3 = w0<<shift|mask[0], w1<<shift|mask[1], w2<<shift|mask[2], w3<<shift|mask[3]
		read++
		if w0&w1&w2&w3&last != last {
			break
		}
	}
	*state = words{w0, w1, w2, w3}
	return read
}
