package inflate

import (
	"cmp"
	"io"
)

// A fastLoop decodes from the given bit of src into dst[at:], until it meets a rare step, an error
// or the edge of either buffer. It returns where it stopped, and may leave litter in the rest of dst.
type fastLoop func(t *tables, dst, src []byte, at, bit int) (atEnd, bitEnd int)

// An inflater decodes one DEFLATE stream, and can pause after any byte of output.
type inflater struct {
	progress
	loop              fastLoop
	litLen, distances huffman
	fixed             bool // the codes and tables are those of a fixed block
	builder           builder
	tables            tables
}

// progress is a place in a stream.
type progress struct {
	in     bitReader
	final  bool // no block follows this one
	coded  bool // within a Huffman-coded block
	stored int  // bytes left of a stored block

	// What has been decoded and not yet written: copies of literal if distance is zero, else a match.
	length, distance int
	literal          byte
}

func (f *inflater) reset(in bitReader, loop fastLoop) {
	f.progress, f.loop = progress{in: in}, loop
}

// fill decodes into dst[at:], where dst[:at] is the output before it, and returns where it stopped.
// The error is io.EOF if the stream ends within dst, and nil if it goes on.
func (f *inflater) fill(dst []byte, at int) (int, error) {
	for {
		var err error
		switch {
		case at == len(dst) && f.length+f.stored > 0:
			return at, nil
		case f.length > 0:
			at += f.writePending(dst, at)
			continue
		case f.stored > 0:
			at += f.copyStored(dst[at:])
		case f.coded:
			at, f.in.bit = f.loop(&f.tables, dst, f.in.data, at, f.in.bit)
			err = f.readSymbol(at)
		case f.final:
			return at, io.EOF
		default:
			err = f.startBlock()
		}
		// Whatever was made of the zeros past a cut, the cut is the fault.
		if err := cmp.Or(f.in.err(), err); err != nil {
			return at, err
		}
	}
}

// readSymbol is the careful decoder. A match may reach back by history bytes.
func (f *inflater) readSymbol(history int) error {
	switch symbol := f.litLen.read(&f.in); {
	case symbol < endOfBlock:
		f.length, f.distance, f.literal = 1, 0, byte(symbol)
	case symbol == endOfBlock:
		f.coded = false
	case symbol < litLenSymbols:
		base, extra := lengthRange(symbol)
		f.length = base + f.in.take(extra)
		return f.readDistance(history)
	default:
		return corrupt("a code stands for no literal or length")
	}
	return nil
}

func (f *inflater) readDistance(history int) error {
	symbol := f.distances.read(&f.in)
	if symbol >= distanceSymbols {
		return corrupt("a code stands for no distance")
	}
	base, extra := distanceRange(symbol)
	if f.distance = base + f.in.take(extra); f.distance > history {
		return corrupt("a match starts before the data")
	}
	return nil
}

func (f *inflater) writePending(dst []byte, at int) int {
	n := min(f.length, len(dst)-at)
	if f.distance == 0 {
		dst[at] = f.literal
	} else {
		copyMatch(dst[at-f.distance:at+n], f.distance)
	}
	f.length -= n
	return n
}

// copyMatch repeats the first distance bytes of span over the rest.
func copyMatch(span []byte, distance int) {
	for done := distance; done < len(span); done *= 2 {
		copy(span[done:], span[:done])
	}
}

func (f *inflater) copyStored(dst []byte) int {
	n := copy(dst[:min(len(dst), f.stored)], f.in.ahead())
	f.stored -= n
	f.in.bit += 8 * max(n, 1) // With nothing left, step past the end to report the cut.
	return n
}
