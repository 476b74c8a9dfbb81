package inflate

import "math/bits"

const (
	maxCodeBits = 15

	endOfBlock      = 256 // the symbols below it are literals, and those above it lengths
	litLenSymbols   = 286
	distanceSymbols = 30
	noSymbol        = 1 << maxCodeBits // what an unassigned code decodes to
)

// lengthRange returns the least match length of a symbol, and how many extra bits are added to it.
func lengthRange(symbol int) (base, extra int) {
	i := symbol - (endOfBlock + 1)
	switch {
	case i < 4:
		return 3 + i, 0
	case symbol == litLenSymbols-1:
		return 258, 0
	}
	extra = i/4 - 1
	return 3 + (4+i%4)<<extra, extra
}

// distanceRange returns the least distance of a symbol, and how many extra bits are added to it.
func distanceRange(symbol int) (base, extra int) {
	if symbol < 2 {
		return 1 + symbol, 0
	}
	extra = symbol/2 - 1
	return 1 + (2+symbol%2)<<extra, extra
}

// huffman is a canonical Huffman code: the codes of one width are consecutive numbers.
type huffman struct {
	symbols [litLenSymbols + 2]uint16 // in order of their codes
	start   [maxCodeBits + 2]int      // for each width, where its symbols start
	first   [maxCodeBits + 1]int      // for each width, its first code
}

// assign gives each symbol a code of its width, and reports whether the widths make a code.
func (h *huffman) assign(widths []uint8) bool {
	var count [maxCodeBits + 1]int
	for _, width := range widths {
		if width != 0 {
			count[width]++
		}
	}
	code := 0
	for width := 1; width <= maxCodeBits; width++ {
		h.first[width] = 2 * code
		code = 2*code + count[width]
		h.start[width+1] = h.start[width] + count[width]
	}
	next := h.start
	for symbol, width := range widths {
		if width != 0 {
			h.symbols[next[width]] = uint16(symbol)
			next[width]++
		}
	}
	// A code may have gaps only if it is empty, or has one symbol of one bit.
	return code == 1<<maxCodeBits || h.start[maxCodeBits+1] == count[1] && count[1] <= 1
}

// ofWidth returns the symbols whose codes have the given width.
func (h *huffman) ofWidth(width int) []uint16 { return h.symbols[h.start[width]:h.start[width+1]] }

// code returns the code of ofWidth(width)[i], with its bits in the order of the input.
func (h *huffman) code(width, i int) int {
	return int(bits.Reverse16(uint16(h.first[width]+i)) >> (16 - width))
}

// read decodes one symbol.
func (h *huffman) read(in *bitReader) int {
	next := int(bits.Reverse16(uint16(in.peek())))
	for width := 1; width <= maxCodeBits; width++ {
		if i := h.start[width] + next>>(16-width) - h.first[width]; i < h.start[width+1] {
			in.bit += width
			return int(h.symbols[i])
		}
	}
	return noSymbol
}
