// Package motifs reads primers, guides, barcodes and motifs from the forms in which people hold them.
package motifs

// Pattern is one thing to search for.
type Pattern struct {
	// Name labels the pattern's hits.
	Name string
	// Text is the pattern, 5' to 3', in the pattern language.
	Text string
	// MaxErrors, if not nil, replaces the search's error limit for this pattern.
	MaxErrors *int
	// Origin says where the pattern was read, such as "panel.tsv:12", for messages. It may be empty.
	Origin string
}
