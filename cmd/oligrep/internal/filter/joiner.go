package filter

import (
	"io"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/spool"
	"github.com/oligrep/oligrep/engine"
	"github.com/oligrep/oligrep/motifs"
)

// joiner routes the records that no worker sees whole. It is given their parts in order, and
// spools a record's text until it is known where that goes. Mates are never cut.
type joiner struct {
	rule
	patterns []motifs.Pattern
	out      *outputs
	selected int64

	// The record so far: each pattern's best hit, and the text that is not yet written.
	hits   []engine.Hit
	seen   patternSet
	header []byte
	text   spool.Spool
	// settled is where the rest of the text goes, once that is known.
	settled io.Writer
}

func newJoiner(r rule, patterns []motifs.Pattern, out *outputs) *joiner {
	return &joiner{rule: r, patterns: patterns, out: out, seen: newPatternSet(len(patterns))}
}

// learn takes a part's hits, and its header if it is the first.
func (j *joiner) learn(header []byte, hits []engine.Hit) error {
	j.header, j.hits = append(j.header, header...), j.seen.keepBest(j.hits, hits)
	// Further hits cannot undo a match, but one of them may be the best.
	if j.settled != nil || !j.matches() || j.Annotate || j.out.splitter != nil {
		return nil
	}
	return j.settle(j.destination())
}

// Write takes a part's text, less the header.
func (j *joiner) Write(text []byte) (int, error) {
	if j.settled != nil {
		return j.settled.Write(text)
	}
	return j.text.Write(text)
}

// end finishes the record.
func (j *joiner) end() (err error) {
	if j.isSelected() {
		j.selected++
	}
	switch {
	case j.settled != nil:
	case j.isSelected() && j.out.splitter != nil:
		err = j.out.splitter.bypass(j.out.splitter.binOf([2][]engine.Hit{j.hits}, 0), j.settle)
	default:
		err = j.settle(j.destination())
	}
	j.hits, j.header, j.settled = j.hits[:0], j.header[:0], nil
	j.seen.clear()
	j.text.Reset()
	return err
}

func (j *joiner) matches() bool { return len(j.hits) >= j.needed(len(j.patterns)) }

func (j *joiner) isSelected() bool { return j.matches() != j.Invert }

// destination is nil for a record that goes nowhere.
func (j *joiner) destination() io.Writer {
	if j.isSelected() {
		return j.out.selected[0]
	}
	return j.out.unmatched[0]
}

// settle writes what waits, and makes the rest of the record follow it.
func (j *joiner) settle(to io.Writer) error {
	if j.settled = to; to == nil {
		j.settled = io.Discard
		return nil
	}
	if j.Annotate && len(j.hits) > 0 {
		j.header = appendAnnotation(j.header, j.hits, j.patterns)
	}
	if _, err := to.Write(j.header); err != nil {
		return err
	}
	_, err := j.text.WriteTo(to)
	return err
}
