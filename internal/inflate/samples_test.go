package inflate

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/klauspost/compress/flate"
	"github.com/klauspost/compress/gzip"

	"github.com/oligrep/oligrep/internal/simd/simdtest"
)

// eachPath runs test on every CPU path, and on the portable loop whatever the machine.
func eachPath(t *testing.T, test func(t *testing.T)) {
	t.Helper()
	simdtest.Each(t, test)
	withLoop(decodePortable, func() { t.Run("portable", test) })
}

// withLoop runs body with the given fast loop, or with the library if loop is nil.
func withLoop(loop fastLoop, body func()) {
	defer func(choose func() fastLoop) { chooseLoop = choose }(chooseLoop)
	chooseLoop = func() fastLoop { return loop }
	body()
}

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0)) }

func appendLetters(text []byte, rng *rand.Rand, alphabet string, n int) []byte {
	for range n {
		text = append(text, alphabet[rng.IntN(len(alphabet))])
	}
	return text
}

func fasta(rng *rand.Rand, size int) []byte {
	text := []byte(">random\n")
	for len(text) < size {
		text = append(appendLetters(text, rng, "ACGT", 60), '\n')
	}
	return text[:size]
}

func fastq(rng *rand.Rand, size int) (text []byte) {
	for read := 0; len(text) < size; read++ {
		text = appendLetters(fmt.Appendf(text, "@run.%d length=100\n", read), rng, "ACGT", 100)
		text = append(appendLetters(append(text, "\n+\n"...), rng, "#+05:<>?@ABBCCDDEEFFFF", 100), '\n')
	}
	return text[:size]
}

// tandemRepeats gives matches of every length that overlap themselves at every short distance.
func tandemRepeats(rng *rand.Rand, size int) (text []byte) {
	for len(text) < size {
		unit := appendLetters(nil, rng, "ACGTN", 1+rng.IntN(40))
		text = append(text, bytes.Repeat(unit, 1+rng.IntN(400/len(unit)))...)
	}
	return text[:size]
}

func noise(rng *rand.Rand, size int) []byte {
	text := make([]byte, size)
	for i := range text {
		text[i] = byte(rng.Uint32())
	}
	return text
}

// A sample is a DEFLATE stream and the text that it holds.
type sample struct {
	name           string
	text, deflated []byte
}

// samples returns streams of about size bytes of text, from every level and from scramble.
func samples(size int) (all []sample) {
	for level := flate.HuffmanOnly; level <= flate.BestCompression; level++ {
		writer, _ := flate.NewWriter(nil, level)
		for kind, makeText := range []func(*rand.Rand, int) []byte{fasta, fastq, tandemRepeats, noise} {
			text := makeText(seeded(level), size)
			all = append(all, sample{fmt.Sprintf("text %d at level %d", kind, level), text, deflate(writer, text)})
		}
	}
	for seed := range 16 {
		all = append(all, scramble(seed, size))
	}
	return all
}

// deflate flushes midway, which adds an empty stored block.
func deflate(writer *flate.Writer, text []byte) []byte {
	var out bytes.Buffer
	writer.Reset(&out)
	_, _ = writer.Write(text[:len(text)/8])
	_ = writer.Flush()
	_, _ = writer.Write(text[len(text)/8:])
	_ = writer.Close()
	return out.Bytes()
}

func gzipped(text []byte, header gzip.Header) []byte {
	var out bytes.Buffer
	writer, _ := gzip.NewWriterLevel(&out, gzip.BestCompression)
	writer.Header = header
	_, _ = writer.Write(text)
	_ = writer.Close()
	return out.Bytes()
}

// A scrambler writes valid streams that no compressor would: any shape of code, and every symbol
// equally often, however long its code.
type scrambler struct {
	sample
	rng *rand.Rand
	bit int
}

func scramble(seed, size int) sample {
	s := scrambler{sample: sample{name: fmt.Sprint("scramble ", seed)}, rng: seeded(seed)}
	for len(s.text) < size {
		s.block(1 + s.rng.IntN(min(size, 20_000)))
	}
	s.put(1|fixedBlock<<1, 3+7) // A last block, with only its end.
	return s.sample
}

func (s *scrambler) put(value, width int) {
	for i := range width {
		if s.bit%8 == 0 {
			s.deflated = append(s.deflated, 0)
		}
		s.deflated[s.bit/8] |= byte(value >> i & 1 << (s.bit % 8))
		s.bit++
	}
}

// code returns the function that writes a symbol in the code with the given widths.
func (s *scrambler) code(widths []int) func(symbol int) {
	codes, next := make([]int, len(widths)), 0
	for width := 1; width <= maxCodeBits; width, next = width+1, 2*next {
		for symbol := range widths {
			if widths[symbol] == width {
				codes[symbol] = next
				next++
			}
		}
	}
	return func(symbol int) {
		for i := widths[symbol] - 1; i >= 0; i-- {
			s.put(codes[symbol]>>i, 1)
		}
	}
}

// randomCode returns the widths of a code for some symbols, the needed ones among them.
func (s *scrambler) randomCode(count int, needed ...int) (symbols, widths []int) {
	symbols = slices.Concat(needed, s.rng.Perm(count)[:s.rng.IntN(count)>>s.rng.IntN(5)])
	slices.Sort(symbols)
	symbols = slices.Compact(symbols)
	leaves := []int{0}
	for len(leaves) < len(symbols) {
		if i := s.rng.IntN(len(leaves)); leaves[i] < maxCodeBits {
			leaves[i]++
			leaves = append(leaves, leaves[i])
		}
	}
	widths = make([]int, count)
	for i, leaf := range s.rng.Perm(len(leaves)) {
		widths[symbols[i]] = max(1, leaves[leaf])
	}
	return symbols, widths
}

func (s *scrambler) block(size int) {
	switch s.rng.IntN(6) {
	case 0:
		s.put(storedBlock<<1, 3)
		s.put(0, -s.bit&7)
		s.put(size|^size<<16, 32)
		text := noise(s.rng, size)
		s.text, s.deflated, s.bit = append(s.text, text...), append(s.deflated, text...), s.bit+8*size
	case 1:
		s.put(fixedBlock<<1, 3)
		run := func(width, count int) []int { return slices.Repeat([]int{width}, count) }
		widths := slices.Concat(run(8, 144), run(9, 112), run(7, 24), run(8, 8))
		s.symbols(size, s.rng.Perm(litLenSymbols), widths, s.rng.Perm(distanceSymbols), run(5, 32))
	default:
		litLens, litLenWidths := s.randomCode(litLenSymbols, 'A', endOfBlock, 257+s.rng.IntN(29))
		distances, distanceWidths := s.randomCode(distanceSymbols, s.rng.IntN(distanceSymbols))
		s.dynamicHeader(litLenWidths, distanceWidths)
		s.symbols(size, litLens, litLenWidths, distances, distanceWidths)
	}
}

// dynamicHeader spells each width in four bits, with no runs.
func (s *scrambler) dynamicHeader(litLenWidths, distanceWidths []int) {
	s.put(dynamicBlock<<1, 3)
	s.put(len(litLenWidths)-257, 5)
	s.put(len(distanceWidths)-1, 5)
	s.put(15, 4)
	s.put(0, 3*3)
	for range 16 {
		s.put(4, 3)
	}
	putWidth := s.code(slices.Repeat([]int{4}, 16))
	for _, width := range slices.Concat(litLenWidths, distanceWidths) {
		putWidth(width)
	}
}

func (s *scrambler) symbols(size int, litLens, litLenWidths, distances, distanceWidths []int) {
	putLitLen, putDistance := s.code(litLenWidths), s.code(distanceWidths)
	for end := len(s.text) + size; len(s.text) < end; {
		symbol, distanceSymbol := litLens[s.rng.IntN(len(litLens))], distances[s.rng.IntN(len(distances))]
		distance, distanceBits := distanceRange(distanceSymbol)
		farther := s.rng.IntN(1 << distanceBits)
		if symbol < endOfBlock {
			putLitLen(symbol)
			s.text = append(s.text, byte(symbol))
		} else if symbol > endOfBlock && distance+farther <= len(s.text) {
			length, lengthBits := lengthRange(symbol)
			longer := s.rng.IntN(1 << lengthBits)
			putLitLen(symbol)
			s.put(longer, lengthBits)
			putDistance(distanceSymbol)
			s.put(farther, distanceBits)
			for range length + longer {
				s.text = append(s.text, s.text[len(s.text)-distance-farther])
			}
		}
	}
	putLitLen(endOfBlock)
}
