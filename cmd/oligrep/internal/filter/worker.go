package filter

import (
	"bytes"
	"io"
	"slices"
	"strconv"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/format"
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

	findings [2]findings
	present  patternSet
	selected int64
}

func newWorker(r rule, scanner *job.Scanner, patterns []motifs.Pattern, out *outputs) *worker {
	w := &worker{rule: r, scanner: scanner, patterns: patterns, out: out, present: newPatternSet(len(patterns))}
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
	// Most often, a record without hits goes nowhere.
	skips := !w.Invert && w.dropped[0] == nil
	for record := 0; ; record++ {
		if skips {
			record = min(w.findings[0].nextRecord(), w.findings[1].nextRecord())
		}
		if record >= len(chunk.Ends) {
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
	needed := 1
	if w.All {
		needed = len(w.patterns)
	}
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
	best := slices.MinFunc(hits, func(a, b engine.Hit) int {
		if a.Distance != b.Distance {
			return a.Distance - b.Distance
		}
		return a.Pattern - b.Pattern
	})
	end := bytes.IndexAny(raw, "\r\n")
	dst = format.AppendVisible(append(append(dst, raw[:end]...), " pattern="...), []byte(w.patterns[best.Pattern].Name))
	dst = append(append(append(dst, " strand="...), best.Strand.String()...), " distance="...)
	dst, raw = strconv.AppendInt(dst, int64(best.Distance), 10), raw[end:]
	if chunk.Format == seqio.FASTA {
		return append(dst, raw...)
	}
	return appendWithBarePlus(dst, raw)
}

// appendWithBarePlus appends the lines of a FASTQ record that follow its header. A '+' line that
// repeated the old header would make readers refuse the record.
func appendWithBarePlus(dst, lines []byte) []byte {
	for len(lines) > 0 {
		end := bytes.IndexByte(lines, '\n')
		if end < 0 {
			end = bytes.IndexByte(lines, '\r')
		}
		if line := bytes.TrimRight(lines[:end], "\r"); bytes.HasPrefix(line, []byte("+")) {
			return append(append(dst, '+'), lines[len(line):]...)
		}
		dst, lines = append(dst, lines[:end+1]...), lines[end+1:]
	}
	return dst
}
