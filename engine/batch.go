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
	// CutStart is set when the first record begins before Letters, CutEnd when the last goes on.
	CutStart, CutEnd bool
}
