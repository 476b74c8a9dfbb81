package engine

// Batch is a stretch of a stream: whole records back to back, of which the first may lack its
// start and the last its end.
type Batch struct {
	// Letters holds the records' letters, with nothing between records.
	Letters []byte
	// Ends holds each record's end in Letters, in order. The last is len(Letters).
	Ends []int32
	// From and To select the hits that start in Letters[From:To]. Where a record is cut,
	// Searcher.Margin letters must lie beyond them, or all that the record has.
	From, To int
}

// record returns the index of the record that holds the letter at x.
func (b *Batch) record(x int) int {
	// A mask takes the place of a branch, which would be mispredicted half of the time.
	low := 0
	for n := len(b.Ends); n > 1; n -= n / 2 {
		low += n / 2 & ((int(b.Ends[low+n/2-1]) - x - 1) >> 63)
	}
	return low
}

func (b *Batch) bounds(record int) (start, end int) {
	if record > 0 {
		start = int(b.Ends[record-1])
	}
	return start, int(b.Ends[record])
}

func (b *Batch) valid() bool {
	last := int32(0)
	for _, end := range b.Ends {
		if end < last {
			return false
		}
		last = end
	}
	return int(last) == len(b.Letters) && 0 <= b.From && b.From <= b.To && b.To <= len(b.Letters)
}
