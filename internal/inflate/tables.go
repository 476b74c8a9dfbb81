package inflate

// The kernel's generator repeats these constants, and the layouts of step, reach and tables.
const (
	stepBits    = 12
	reachBits   = 10
	maxLiterals = 4
	rareLength  = 255 // steps hold shorter matches only
	hasMatch    = 64  // a flag in a step's width, above the bits that a shift looks at
)

// A step is what the next stepBits of input hold: some literals, then perhaps a match length.
// Its fields are bytes of one word, so that steps are joined by adding them.
type step uint64

const (
	stepWidth    = 0  // bits of input used, and hasMatch
	stepLength   = 8  // the match length, or zero
	stepCount    = 16 // the number of literals
	stepLiterals = 32

	// rareStep stops the fast loop.
	rareStep step = rareLength << stepLength
)

func (s step) field(at int) int { return int(uint8(s >> at)) }

// then returns the literals of s followed by next.
func (s step) then(next step) step {
	const fields = 1<<stepLiterals - 1
	return s + next&fields + next&^fields<<(8*s.field(stepCount)&63)
}

// A reach is what the next reachBits of input say of a distance. The zero reach stops the fast loop.
type reach struct {
	base      uint16
	codeWidth uint8
}

// tables drive the fast loop. Each lookup waits for the width that the one before it found, so
// widths have tables of their own, which stay in the nearest cache and need no scaled index.
type tables struct {
	stepWidths  [1 << stepBits]uint8
	reachWidths [1 << reachBits]uint8 // of the code and its extra bits
	_           [1 << reachBits]uint8 // zeros: the kernel's reachWidths for a step with no match
	reaches     [1 << reachBits]reach
	steps       [1 << stepBits]step
}

// A phrase is a step with the input that spells it.
type phrase struct {
	code int
	step step
}

// A builder makes tables. It holds phrases by their width.
type builder struct {
	symbols  [stepBits + 1][]phrase // a literal, or a length with its extra bits
	prefixes [stepBits + 1][]phrase // literals with room for another
}

// buildSteps grows the table a bit at a time: it doubles the table, and then enters the phrases
// that use every bit, over the shorter ones that they begin with.
func (b *builder) buildSteps(t *tables, litLen *huffman) {
	b.listSymbols(litLen)
	b.prefixes[0] = append(b.prefixes[0][:0], phrase{})
	t.steps[0], t.stepWidths[0] = rareStep, 0
	for width := 1; width <= stepBits; width++ {
		double(t.steps[:1<<width])
		double(t.stepWidths[:1<<width])
		b.prefixes[width] = b.prefixes[width][:0]
		for used := range width {
			b.join(t, used, width)
		}
	}
}

// join enters each prefix of used bits followed by each symbol that brings it to width bits.
func (b *builder) join(t *tables, used, width int) {
	symbols, longer := b.symbols[width-used], b.prefixes[width]
	if len(symbols) == 0 {
		return
	}
	for _, prefix := range b.prefixes[used] {
		hasRoom := width < stepBits && prefix.step.field(stepCount)+1 < maxLiterals
		for _, symbol := range symbols {
			joined := phrase{prefix.code | symbol.code<<(used&63), prefix.step.then(symbol.step)}
			at := joined.code & (1<<stepBits - 1)
			t.steps[at], t.stepWidths[at] = joined.step, uint8(joined.step>>stepWidth)
			if hasRoom && symbol.step.field(stepLength) == 0 {
				longer = append(longer, joined)
			}
		}
	}
	b.prefixes[width] = longer
}

func (b *builder) listSymbols(litLen *huffman) {
	for width := range b.symbols {
		b.symbols[width] = b.symbols[width][:0]
	}
	for width := 1; width <= stepBits; width++ {
		for i, symbol := range litLen.ofWidth(width) {
			switch code := litLen.code(width, i); {
			case symbol < endOfBlock:
				b.listSymbol(code, width, 1<<stepCount|step(symbol)<<stepLiterals)
			case symbol > endOfBlock && symbol < litLenSymbols:
				b.listLengths(code, width, int(symbol))
			}
		}
	}
}

func (b *builder) listLengths(code, width, symbol int) {
	base, extra := lengthRange(symbol)
	if width+extra > stepBits {
		return
	}
	for i := range min(1<<extra, rareLength-base) {
		b.listSymbol(code|i<<width, width+extra, hasMatch<<stepWidth|step(base+i)<<stepLength)
	}
}

func (b *builder) listSymbol(code, width int, s step) {
	b.symbols[width] = append(b.symbols[width], phrase{code, s | step(width)<<stepWidth})
}

func buildReaches(t *tables, distances *huffman) {
	t.reaches[0], t.reachWidths[0] = reach{}, 0
	for width := 1; width <= reachBits; width++ {
		double(t.reaches[:1<<width])
		double(t.reachWidths[:1<<width])
		for i, symbol := range distances.ofWidth(width) {
			if symbol < distanceSymbols {
				base, extra := distanceRange(int(symbol))
				at := distances.code(width, i)
				t.reaches[at], t.reachWidths[at] = reach{uint16(base), uint8(width)}, uint8(width+extra)
			}
		}
	}
}

// double copies the first half of a table over the second.
func double[T any](table []T) { copy(table[len(table)/2:], table) }
