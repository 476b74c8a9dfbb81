package amplicon

import (
	"fmt"
	"slices"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/job"
	"github.com/oligrep/oligrep/engine"
	"github.com/oligrep/oligrep/internal/pipeline"
	"github.com/oligrep/oligrep/internal/seqio"
)

type worker struct {
	pairing
	job          *job.Job
	scanner      *job.Scanner
	probeScanner *engine.Scanner
	renderer     *renderer
	out          job.Stream
	buffer       *job.Buffer
	products     int64

	// The record at hand, or the chunk's part of it, and where that starts.
	sequence, quality []byte
	offset            int64
	row               product
	wrapped           []byte
	// lefts and rights hold the latest sites described, by their numbers.
	lefts, rights [remembered]primer
	names         [remembered]pairName
}

const remembered = 64

func newWorker(j *job.Job, scanner *job.Scanner, a *assay, r *renderer, out job.Stream) *worker {
	scanner.Reach = a.longest
	w := &worker{pairing: pairing{assay: a}, job: j, scanner: scanner, renderer: r, out: out, buffer: job.NewBuffer(out.Text)}
	if a.probeSearcher != nil {
		w.probeScanner = a.probeSearcher.NewScanner()
	}
	return w
}

func (w *worker) Work(chunk *seqio.Chunk, turn *pipeline.Turn) error {
	if w.renderer.needsQuality && chunk.Format == seqio.FASTA {
		return fmt.Errorf("%s is FASTA, which has no qualities for FASTQ: use --format fasta", job.Label(w.job.Files[chunk.File]))
	}
	if w.renderer.Options.WithFile {
		w.row.whole.File = append(w.row.whole.File[:0], w.job.Files[chunk.File]...)
	}
	current := 0
	err := w.scanner.Search(chunk, func(record int, hits []engine.Hit) (err error) {
		if record != current {
			err, current = w.writeProducts(chunk, current, turn), record
		}
		w.add(hits)
		return err
	})
	if err == nil {
		err = w.writeProducts(chunk, current, turn)
	}
	if err != nil {
		return err
	}
	return w.buffer.Flush(turn)
}

// writeProducts writes those of the hits gathered, which are in one record.
func (w *worker) writeProducts(chunk *seqio.Chunk, record int, turn *pipeline.Turn) error {
	defer w.clear()
	if len(w.plus) == 0 || len(w.minus) == 0 {
		return nil
	}
	if err := w.buffer.Aim(w.out.For(chunk, record), turn); err != nil {
		return err
	}
	w.row.id.forget()
	w.row.whole.SeqID, w.sequence, w.offset = chunk.ID(record), chunk.Sequence(record), chunk.Position(record, chunk.Start(record))
	if w.renderer.needsQuality {
		w.quality = chunk.Quality(record)
	}
	circle, appendRow := 0, w.renderer.appendProduct
	if w.job.Options.Circular {
		circle = len(w.sequence)
	}
	if job.IsUnplaced(chunk, record) {
		appendRow = func(dst []byte, p *product) []byte { return p.appendItem(dst) }
	}
	for c := range w.candidates(chunk.To-chunk.Start(record), circle) {
		if binds, err := w.findProbe(c); err != nil {
			return err
		} else if !binds {
			continue
		}
		w.describe(c)
		w.buffer.Bytes, w.products = appendRow(w.buffer.Bytes, &w.row), w.products+1
		if err := w.buffer.FlushIfFull(turn); err != nil {
			return err
		}
	}
	return nil
}

// findProbe reports whether the candidate's pair has no probe or one binds, and describes the best.
func (w *worker) findProbe(c *candidate) (bool, error) {
	w.row.probe.CIGAR = w.row.probe.CIGAR[:0]
	if c.pair == len(w.pairs) || len(w.pairs[c.pair].Probes) == 0 {
		return true, nil
	}
	letters := w.stretch(w.sequence, c.left.Start, c.end())
	best := engine.Hit{Distance: -1}
	batch := engine.Batch{Letters: letters, Ends: []int32{int32(len(letters))}, To: len(letters)}
	err := w.probeScanner.Scan(w.job.Context(), batch, func(_ int, hits []engine.Hit) error {
		for _, hit := range hits {
			if (best.Distance < 0 || hit.Distance < best.Distance) && slices.Contains(w.pairs[c.pair].Probes, hit.Pattern) {
				best = hit
			}
		}
		return nil
	})
	if err != nil || best.Distance < 0 {
		return false, err
	}
	row := &w.row.probe
	row.Pattern, row.Distance = append(row.Pattern[:0], w.probes[best.Pattern].Name...), best.Distance
	row.Matched = appendOnStrand(row.Matched[:0], letters[best.Start:best.End], best.Strand == engine.Minus)
	row.CIGAR, row.Aligned = w.probeScanner.AppendCIGAR(row.CIGAR, best, letters), w.probeScanner.AppendAligned(row.Aligned[:0], best, letters)
	return true, nil
}

// describe fills the row, but for its probe.
func (w *worker) describe(c *candidate) {
	forward, reverse := w.describePrimer(&w.lefts, c.left), w.describePrimer(&w.rights, c.right)
	if c.isMinus {
		forward, reverse = reverse, forward
	}
	whole, name := &w.row.whole, w.nameOf(c)
	w.row.forward, w.row.reverse, w.row.name, whole.Pattern = forward, reverse, &name.cell, name.text
	start, end := c.left.Start, c.end()
	if w.renderer.Trim {
		start, end = c.left.End, max(c.left.End, c.right.Start+c.turn)
	}
	whole.Start, whole.End = w.offset+int64(start), w.offset+int64(end)
	whole.Minus, whole.Distance = c.isMinus, forward.Distance+reverse.Distance
	if w.renderer.needsLetters {
		whole.Matched = appendOnStrand(whole.Matched[:0], w.stretch(w.sequence, start, end), c.isMinus)
	}
	if w.renderer.needsQuality {
		if w.row.quality = append(w.row.quality[:0], w.stretch(w.quality, start, end)...); c.isMinus {
			slices.Reverse(w.row.quality)
		}
	}
}

func (w *worker) nameOf(c *candidate) *pairName {
	forward, reverse := c.primers()
	name, of := &w.names[uint(11*forward.Pattern+reverse.Pattern)%remembered], [3]int{c.pair + 1, forward.Pattern + 1, reverse.Pattern + 1}
	if name.of == of {
		return name
	}
	name.of = of
	name.forget()
	if patterns := w.job.Panel.Patterns; c.pair < len(w.pairs) {
		name.text = append(name.text[:0], w.pairs[c.pair].Name...)
	} else {
		name.text = append(append(append(name.text[:0], patterns[forward.Pattern].Name...), '/'), patterns[reverse.Pattern].Name...)
	}
	return name
}

func (w *worker) describePrimer(known *[remembered]primer, hit *site) *primer {
	row := &known[hit.number%remembered]
	if row.site == hit.number {
		return row
	}
	row.site = hit.number
	row.forget()
	row.Pattern, row.Distance = append(row.Pattern[:0], w.job.Panel.Patterns[hit.Pattern].Name...), hit.Distance
	if w.renderer.needsCIGAR {
		row.Matched = appendOnStrand(row.Matched[:0], w.stretch(w.sequence, hit.Start, hit.End), hit.Strand == engine.Minus)
		row.CIGAR = w.scanner.AppendCIGAR(row.CIGAR[:0], hit.Hit, w.sequence)
	}
	if w.renderer.needsAligned {
		row.Aligned = w.scanner.AppendAligned(row.Aligned[:0], hit.Hit, w.sequence)
	}
	return row
}

// stretch returns text[start:end], going on at the start of a circle. It is valid until the next call.
func (w *worker) stretch(text []byte, start, end int) []byte {
	switch n := len(text); {
	case end <= n:
		return text[start:end]
	case start >= n:
		return text[start-n : end-n]
	default:
		w.wrapped = append(append(w.wrapped[:0], text[start:]...), text[:end-n]...)
		return w.wrapped
	}
}

func appendOnStrand(dst, letters []byte, isMinus bool) []byte {
	if isMinus {
		return alphabet.AppendReverseComplement(dst, letters)
	}
	return append(dst, letters...)
}
