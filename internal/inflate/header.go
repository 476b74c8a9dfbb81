package inflate

// The kinds of block.
const (
	storedBlock = iota
	fixedBlock
	dynamicBlock
)

// startBlock reads the header of a block.
func (f *inflater) startBlock() error {
	f.final = f.in.take(1) == 1
	switch f.in.take(2) {
	case storedBlock:
		f.in.align()
		if f.stored = f.in.take(16); f.stored^f.in.take(16) != 0xffff {
			return corrupt("the two lengths of a stored block disagree")
		}
		return nil
	case fixedBlock:
		f.coded = true
		return f.useFixedCodes()
	case dynamicBlock:
		f.coded = true
		return f.readCodes()
	}
	return corrupt("a block is of no known kind")
}

func (f *inflater) useFixedCodes() error {
	if f.fixed {
		return nil
	}
	var widths [288 + 32]uint8
	symbol := 0
	for _, run := range []struct{ end, width int }{{144, 8}, {256, 9}, {280, 7}, {288, 8}, {288 + 32, 5}} {
		for ; symbol < run.end; symbol++ {
			widths[symbol] = uint8(run.width)
		}
	}
	f.fixed = true
	return f.useCodes(widths[:288], widths[288:])
}

func (f *inflater) readCodes() error {
	litLens, distances, listed := 257+f.in.take(5), 1+f.in.take(5), 4+f.in.take(4)
	if litLens > litLenSymbols || distances > distanceSymbols {
		return corrupt("a block has too many symbols")
	}
	order := [...]uint8{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}
	var widthWidths [len(order)]uint8
	for _, symbol := range order[:listed] {
		widthWidths[symbol] = uint8(f.in.take(3))
	}
	var widthCode huffman
	widths := make([]uint8, litLens+distances, litLenSymbols+distanceSymbols)
	if !widthCode.assign(widthWidths[:]) || !readWidths(widths, &widthCode, &f.in) {
		return corrupt("a block's code lengths are invalid")
	}
	f.fixed = false
	return f.useCodes(widths[:litLens], widths[litLens:])
}

// readWidths reads the run-length coded widths of a block's codes, and reports whether they are valid.
func readWidths(widths []uint8, code *huffman, in *bitReader) bool {
	table := widthTable(code)
	for at := 0; at < len(widths); {
		entry := table[in.peek()%uint64(len(table))]
		in.bit += int(entry.width)
		width, count := uint8(0), 1
		switch symbol := entry.symbol; {
		case entry.width == 0:
			return false
		case symbol <= maxCodeBits:
			width = symbol
		case symbol == 16 && at > 0:
			width, count = widths[at-1], 3+in.take(2)
		case symbol == 17:
			count = 3 + in.take(3)
		case symbol == 18:
			count = 11 + in.take(7)
		default:
			return false
		}
		if at+count > len(widths) {
			return false
		}
		for range count {
			widths[at] = width
			at++
		}
	}
	return true
}

// widthTable decodes the code of the widths, whose own codes have at most seven bits.
func widthTable(code *huffman) (table [1 << 7]struct{ symbol, width uint8 }) {
	for width := 1; 1<<width <= len(table); width++ {
		double(table[:1<<width])
		for i, symbol := range code.ofWidth(width) {
			entry := &table[code.code(width, i)]
			entry.symbol, entry.width = uint8(symbol), uint8(width)
		}
	}
	return table
}

func (f *inflater) useCodes(litLenWidths, distanceWidths []uint8) error {
	if !f.litLen.assign(litLenWidths) || !f.distances.assign(distanceWidths) {
		return corrupt("a block's Huffman code is invalid")
	}
	f.builder.buildSteps(&f.tables, &f.litLen)
	buildReaches(&f.tables, &f.distances)
	return nil
}
