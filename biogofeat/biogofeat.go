// Package biogofeat searches biogo's sequences, and gives the hits as biogo's features.
package biogofeat

import (
	"context"
	"fmt"

	"github.com/biogo/biogo/feat"
	"github.com/biogo/biogo/seq"

	"github.com/oligrep/oligrep/engine"
	"github.com/oligrep/oligrep/motifs"
)

// Feature is a hit on a sequence. It implements feat.Feature and feat.Orienter.
type Feature struct {
	// Hit counts from the sequence's first letter, whereas Start and End add its offset.
	Hit engine.Hit

	name string
	on   seq.Sequence
}

// Find searches a sequence with the searcher that was compiled from patterns.
func Find(ctx context.Context, searcher *engine.Searcher, patterns []motifs.Pattern, s seq.Sequence) ([]Feature, error) {
	letters := make([]byte, s.Len())
	for i := range letters {
		letters[i] = byte(s.At(s.Start() + i).L)
	}
	hits, err := searcher.Find(ctx, letters)
	if err != nil {
		return nil, err
	}
	features := make([]Feature, len(hits))
	for i, hit := range hits {
		if hit.Pattern >= len(patterns) {
			return nil, fmt.Errorf("the searcher has more than the %d patterns given", len(patterns))
		}
		features[i] = Feature{hit, patterns[hit.Pattern].Name, s}
	}
	return features, nil
}

// Start is 0-based.
func (f Feature) Start() int { return f.on.Start() + f.Hit.Start }

// End is exclusive.
func (f Feature) End() int { return f.on.Start() + f.Hit.End }

// Len is the number of letters matched.
func (f Feature) Len() int { return f.Hit.End - f.Hit.Start }

// Name is the pattern's.
func (f Feature) Name() string { return f.name }

// Description gives the distance.
func (f Feature) Description() string { return fmt.Sprintf("distance %d", f.Hit.Distance) }

// Location is the sequence.
func (f Feature) Location() feat.Feature { return f.on }

// Orientation is the strand.
func (f Feature) Orientation() feat.Orientation {
	if f.Hit.Strand == engine.Minus {
		return feat.Reverse
	}
	return feat.Forward
}
