package engine

import (
	"bytes"
	"slices"

	"github.com/oligrep/oligrep/engine/internal/filter"
)

var gapBlock = bytes.Repeat([]byte("N"), 1024)

// gapAt returns how many of the first letters lie so deep in an assembly gap that no hit starts there.
func (s *Searcher) gapAt(letters []byte) int {
	length := 0
	for bytes.HasPrefix(letters[length:], gapBlock) {
		length += len(gapBlock)
	}
	if length <= s.Margin() || s.matchesGaps() {
		return 0
	}
	// A scrap left at the end would be the sample that the whole search is planned for.
	if len(bytes.TrimLeft(letters[length:], "N")) == 0 {
		return len(letters)
	}
	return length - s.Margin()
}

// canMatchGaps reports whether some match may be all N.
func (s *Searcher) canMatchGaps() bool {
	return len(s.query.Unfiltered) > 0 || slices.ContainsFunc(s.query.Probes, func(p filter.Probe) bool {
		errors := 0
		for _, class := range p.Letters {
			errors += int(s.classes.Miss[class]['N'])
		}
		return errors <= p.K
	})
}
