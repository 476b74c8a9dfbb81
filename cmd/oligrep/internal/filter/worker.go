package filter

import (
	"bytes"
	"io"
	"slices"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/job"
	"github.com/oligrep/oligrep/engine"
	"github.com/oligrep/oligrep/internal/pipeline"
	"github.com/oligrep/oligrep/internal/seqio"
	"github.com/oligrep/oligrep/motifs"
)

type worker struct {
	rule
	scanner  *job.Scanner
	patterns []motifs.Pattern
	out      *outputs
	// The buffers of the outputs, of which the splitter's takes both reads.
	kept, dropped [2]*job.Buffer
	split         *job.Buffer
	// parts takes the text of cut records to the joiner.
	parts  *job.Buffer
	joiner *joiner

	findings [2]findings
	present  patternSet
	selected int64
}

func newWorker(r rule, scanner *job.Scanner, patterns []motifs.Pattern, out *outputs, joiner *joiner) *worker {
	w := &worker{rule: r, scanner: scanner, patterns: patterns, out: out, present: newPatternSet(len(patterns))}
	w.parts, w.joiner = job.NewBuffer(joiner), joiner
	buffer := func(to io.Writer) *job.Buffer {
		if to == nil {
			return nil
		}
		return job.NewBuffer(to)
	}
	for mate := range 2 {
		w.kept[mate], w.dropped[mate] = buffer(out.selected[mate]), buffer(out.unmatched[mate])
		w.findings[mate].seen = newPatternSet(len(patterns))
	}
	if out.splitter != nil {
		w.split = buffer(out.splitter)
	}
	return w
}

func (w *worker) Work(chunk *seqio.Chunk, turn *pipeline.Turn) error {
	reads := []*seqio.Chunk{chunk, chunk.Mate}
	if chunk.Mate == nil {
		reads = reads[:1]
	}
	for mate, read := range reads {
		if err := w.findings[mate].search(w.scanner, read); err != nil {
			return err
		}
	}
	if w.out.takeRecords() {
		file, format := chunk.File, chunk.Format
		if err := turn.Defer(0, func() error { return w.out.admit(file, format) }); err != nil {
			return err
		}
	}
	first, end := 0, len(chunk.Ends)
	if chunk.CutStart {
		if err := w.passOn(chunk, 0, turn); err != nil {
			return err
		}
		first++
	}
	if chunk.CutEnd {
		end--
	}
	if err := w.routeWhole(reads, first, end, turn); err != nil || !chunk.CutEnd || end < first {
		return err
	}
	return w.passOn(chunk, end, turn)
}

// passOn gives the joiner the hits and the text of a record that the chunk has only a part of.
func (w *worker) passOn(chunk *seqio.Chunk, record int, turn *pipeline.Turn) error {
	const hitSize = 64
	var header, text []byte
	if w.out.takeRecords() {
		if text = chunk.Raw(record); record > 0 || !chunk.CutStart {
			header, text = cutHeader(text)
		}
	}
	header, hits := bytes.Clone(header), slices.Clone(w.findings[0].take(record))
	err := turn.Defer(len(header)+hitSize*len(hits), func() error { return w.joiner.learn(header, hits) })
	if err == nil {
		err = w.parts.Pass(text, turn)
	}
	if _, ends := chunk.Length(record); ends && err == nil {
		return turn.Defer(0, w.joiner.end)
	}
	return err
}

// routeWhole routes the records from first up to end.
func (w *worker) routeWhole(reads []*seqio.Chunk, first, end int, turn *pipeline.Turn) error {
	// Most often, a record without hits goes nowhere.
	skips := !w.Invert && w.dropped[0] == nil
	for record := first; ; record++ {
		if skips {
			record = min(w.findings[0].nextRecord(), w.findings[1].nextRecord())
		}
		if record >= end {
			break
		}
		if err := w.route(reads, record, turn); err != nil {
			return err
		}
	}
	for _, buffer := range [...]*job.Buffer{w.kept[0], w.kept[1], w.dropped[0], w.dropped[1], w.split} {
		if buffer == nil {
			continue
		}
		if err := buffer.Flush(turn); err != nil {
			return err
		}
	}
	return nil
}

// route sends a record, or a pair, to where it belongs.
func (w *worker) route(reads []*seqio.Chunk, record int, turn *pipeline.Turn) error {
	found := [2][]engine.Hit{w.findings[0].take(record), w.findings[1].take(record)}
	isSelected, to := w.matches(found) != w.Invert, w.dropped
	if isSelected {
		w.selected, to = w.selected+1, w.kept
	}
	for mate, read := range reads {
		buffer := to[mate]
		switch {
		case isSelected && w.split != nil:
			buffer = w.split
			start := len(buffer.Bytes)
			buffer.Bytes = w.appendRecord(beginFrame(buffer.Bytes), read, record, found[mate])
			endFrame(buffer.Bytes[start:], w.out.splitter.binOf(found, mate))
		case buffer == nil:
			continue
		default:
			buffer.Bytes = w.appendRecord(buffer.Bytes, read, record, found[mate])
		}
		if err := buffer.FlushIfFull(turn); err != nil {
			return err
		}
	}
	return nil
}

func (w *worker) matches(found [2][]engine.Hit) bool {
	needed := w.needed(len(w.patterns))
	switch first, second := len(found[0]), len(found[1]); {
	case w.BothMates:
		return min(first, second) >= needed
	case max(first, second) >= needed || first+second < needed:
		return first+second >= needed
	}
	// The patterns may be spread over the pair.
	w.present.clear()
	for _, hits := range found {
		for _, hit := range hits {
			if _, seen := w.present.place(hit.Pattern, 0); !seen {
				needed--
			}
		}
	}
	return needed == 0
}

func (w *worker) appendRecord(dst []byte, chunk *seqio.Chunk, record int, hits []engine.Hit) []byte {
	raw := chunk.Raw(record)
	if !w.Annotate || len(hits) == 0 {
		return append(dst, raw...)
	}
	header, lines := cutHeader(raw)
	if dst = appendAnnotation(append(dst, header...), hits, w.patterns); chunk.Format == seqio.FASTA {
		return append(dst, lines...)
	}
	return appendWithBarePlus(dst, lines)
}
