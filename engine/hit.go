package engine

// Strand is one strand of DNA or, in Options, both.
type Strand int8

// The strands. Protein and text have only Plus.
const (
	Both Strand = iota
	Plus
	Minus
)

// String returns "+", "-" or "both".
func (s Strand) String() string {
	switch s {
	case Plus:
		return "+"
	case Minus:
		return "-"
	}
	return "both"
}

// Hit is one occurrence of a pattern: a match that shares neither its start nor its end
// with a better match of the same pattern and strand.
type Hit struct {
	// Pattern is the pattern's index in the slice given to Compile.
	Pattern int
	// Start and End are 0-based and half-open, on the forward strand.
	Start, End int
	// Distance is the cost of the best alignment.
	Distance int
	// Strand is Plus or Minus.
	Strand Strand

	gaps int32
}

func (h Hit) shifted(by int) Hit {
	h.Start, h.End = h.Start+by, h.End+by
	return h
}

func compareHits(a, b Hit) int {
	if a.Start != b.Start {
		return a.Start - b.Start
	}
	if a.End != b.End {
		return a.End - b.End
	}
	return 4*(a.Pattern-b.Pattern) + int(a.Strand-b.Strand)
}
