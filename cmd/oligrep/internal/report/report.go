// Package report turns the results of locate or amplicon into one self-contained HTML page.
//
// Hits are added up as they are read, so neither memory nor the page grows with their number.
package report

import (
	"errors"
	"fmt"
	"io"
	"math"
)

const (
	// maxSamples bounds the heat map's columns. Further samples share one more column.
	maxSamples = 10_000
	// maxCells bounds patterns times samples.
	maxCells = 20_000_000
)

// SampleBy says what a column of the heat map stands for.
type SampleBy int

const (
	// Auto is ByFile if the results have that column, else ByResult if there are several, else ByRecord.
	Auto SampleBy = iota
	// ByFile takes the sample from the results' file column.
	ByFile
	// ByResult makes each result file a sample.
	ByResult
	// ByRecord makes each sequence a sample.
	ByRecord
)

// SampleByNames names the values of SampleBy, in order.
var SampleByNames = []string{"auto", "file", "result", "record"}

// Options describes a report. The zero value suits one result file.
type Options struct {
	// Title heads the page.
	Title string
	// Patterns and Samples name what was searched for and in, so that those without any hit
	// show as drop-outs. Names that are only in the results come after them.
	Patterns, Samples []string
	SampleBy          SampleBy
	// SeveralFiles says that Add will be called more than once.
	SeveralFiles bool
}

// Report adds up result files.
type Report struct {
	options  Options
	kind     *kind // nil until a file shows it
	patterns catalog[pattern]
	samples  catalog[sample]
	pooled   bool // the last sample stands for all beyond maxSamples
	hasFiles bool // some hit had a file column
	tracks   tracks
}

// sample holds a cell for each pattern, up to the last that hit it.
type sample struct{ cells []cell }

// cell sums up one pattern's hits in one sample. Both numbers saturate.
type cell struct{ hits, best uint16 }

// New returns an empty report.
func New(options Options) *Report {
	r := &Report{options: options}
	for _, name := range options.Patterns {
		r.patterns.number(asUTF8(name))
	}
	for _, name := range options.Samples {
		r.samples.number(asUTF8(name))
	}
	return r
}

// Add reads one file of results: TSV or CSV with a header, or JSON lines.
// Its errors name the file and the line; after one, the report is incomplete.
func (r *Report) Add(name string, results io.Reader) error {
	name = asUTF8(name)
	rows := newRowReader(results)
	hits := 0
	for {
		h, err := rows.next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err == nil {
			err = r.addHit(name, h)
		}
		if err != nil {
			return fmt.Errorf("%s:%d: %w", name, rows.lines.number, err)
		}
		hits++
	}
	if hits > 0 {
		return nil
	}
	if err := r.addEmpty(name, &rows.layout); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

func (r *Report) addHit(result string, h *hit) error {
	if err := r.setKind(h.kind); err != nil {
		return err
	}
	r.hasFiles = r.hasFiles || h.file != ""
	name := result
	switch r.sampleBy(h.file != "") {
	case ByFile:
		if name = h.file; name == "" {
			return errors.New("no file column to take the sample from: search with --with-file")
		}
	case ByRecord:
		name = h.record
	}
	p, s := r.patterns.number(h.pattern), r.sampleNumber(name)
	if err := r.checkSize(); err != nil {
		return err
	}
	r.samples.items[s].add(p, h.distance)
	r.tracks.add(s, p, h)
	return r.patterns.items[p].add(h)
}

// addEmpty makes a result file without hits a sample. Where samples are listed by other names,
// it is one of those already.
func (r *Report) addEmpty(result string, l *layout) error {
	if l.kind != nil {
		if err := r.setKind(l.kind); err != nil {
			return err
		}
	}
	if len(r.options.Samples) == 0 || r.options.SampleBy == ByResult {
		r.sampleNumber(result)
	}
	return nil
}

func (r *Report) setKind(k *kind) error {
	if r.kind != nil && r.kind != k {
		return fmt.Errorf("results of %s cannot share a report with those of %s", k.command, r.kind.command)
	}
	r.kind = k
	return nil
}

func (r *Report) sampleBy(hasFile bool) SampleBy {
	switch {
	case r.options.SampleBy != Auto:
		return r.options.SampleBy
	case hasFile:
		return ByFile
	case r.options.SeveralFiles:
		return ByResult
	}
	return ByRecord
}

func (r *Report) sampleNumber(name string) int {
	if _, known := r.samples.numbers[name]; !known && len(r.samples.names) >= maxSamples {
		r.pooled = true
		name = "(all further samples)"
	}
	return r.samples.number(name)
}

func (r *Report) checkSize() error {
	if patterns, samples := len(r.patterns.names), len(r.samples.names); patterns*samples > maxCells {
		return fmt.Errorf("%d patterns by %d samples are more than a report's %d cells: "+
			"make each result file a sample, or report on fewer", patterns, samples, maxCells)
	}
	return nil
}

func (s *sample) add(pattern, distance int) {
	s.cells = extend(s.cells, pattern+1)
	c := &s.cells[pattern]
	if d := uint16(min(distance, math.MaxUint16)); c.hits == 0 || d < c.best {
		c.best = d
	}
	if c.hits < math.MaxUint16 {
		c.hits++
	}
}

// extend pads s with zero values to at least n.
func extend[T any](s []T, n int) []T {
	return append(s, make([]T, max(0, n-len(s)))...)
}
