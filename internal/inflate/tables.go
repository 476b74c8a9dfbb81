package inflate

// The kernel's generator repeats these sizes, and the layouts of step, reach and tables.
const (
	stepBits    = 11 // with the window, the tables should fit in the first-level cache
	reachBits   = 10
	maxLiterals = 4
	maxLength   = 255 // the longest match that a step can hold
)

// A step is what the next stepBits of input hold: some literals, then perhaps a match length.
// Its fields are bytes of one word, so that steps are joined by adding them.
type step uint64

const (
	stepWidth     = 8 * iota // bits of input used
	stepReachBits            // reachBits if there is a length, else zero
	stepLength               // the match length, or zero
	stepCount                // the number of literals
	stepLiterals             // the literals

	// rareStep stops the fast loop, as a match at distance zero.
	rareStep step = maxLength << stepLength
)

func (s step) field(at int) int { return int(uint8(s >> at)) }

// then returns the literals of s followed by next.
func (s step) then(next step) step {
	const fields = 1<<stepLiterals - 1
	return s + next&fields + next&^fields<<(8*s.field(stepCount)&63)
}

// A reach is what the next reachBits of input say of a distance. The zero reach stops the fast
// loop, unless the step has no match.
type reach struct {
	width     uint8 // of the code and its extra bits
	codeWidth uint8
	base      uint16
}

// tables drive the fast loop.
type tables struct {
	steps [1 << stepBits]step
	// reaches is indexed by a step's stepReachBits plus that many bits of input,
	// so a step with no match finds the zero reach at 0 without a branch.
	reaches [reachBits + 1<<reachBits]reach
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
func (b *builder) buildSteps(steps *[1 << stepBits]step, litLen *huffman) {
	b.listSymbols(litLen)
	b.prefixes[0] = append(b.prefixes[0][:0], phrase{})
	steps[0] = rareStep
	for width := 1; width <= stepBits; width++ {
		copy(steps[1<<(width-1):], steps[:1<<(width-1)])
		b.prefixes[width] = b.prefixes[width][:0]
		for used := range width {
			b.join(steps, used, width)
		}
	}
}

// join enters each prefix of used bits followed by each symbol that brings it to width bits.
func (b *builder) join(steps *[1 << stepBits]step, used, width int) {
	symbols, longer := b.symbols[width-used], b.prefixes[width]
	if len(symbols) == 0 {
		return
	}
	for _, prefix := range b.prefixes[used] {
		hasRoom := width < stepBits && prefix.step.field(stepCount)+1 < maxLiterals
		for _, symbol := range symbols {
			joined := phrase{prefix.code | symbol.code<<(used&63), prefix.step.then(symbol.step)}
			steps[joined.code&(len(steps)-1)] = joined.step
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
	for i := range min(1<<extra, maxLength+1-base) {
		b.listSymbol(code|i<<width, width+extra, reachBits<<stepReachBits|step(base+i)<<stepLength)
	}
}

func (b *builder) listSymbol(code, width int, s step) {
	b.symbols[width] = append(b.symbols[width], phrase{code, s | step(width)<<stepWidth})
}

func buildReaches(reaches []reach, distances *huffman) {
	reaches[0] = reach{}
	for width := 1; width <= reachBits; width++ {
		copy(reaches[1<<(width-1):], reaches[:1<<(width-1)])
		for i, symbol := range distances.ofWidth(width) {
			if symbol < distanceSymbols {
				base, extra := distanceRange(int(symbol))
				reaches[distances.code(width, i)] = reach{uint8(width + extra), uint8(width), uint16(base)}
			}
		}
	}
}
