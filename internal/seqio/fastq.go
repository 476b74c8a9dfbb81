package seqio

import (
	"bytes"

	"github.com/oligrep/oligrep/internal/seqio/scan"
)

// earlyReads are the usual records in text[from:to] of a block, taken before its turn to be parsed.
// They are used only if the parser, too, finds a record at from.
type earlyReads struct {
	scan.Reads
	from, to int
}

func (e *earlyReads) take(text []byte) {
	e.Letters, e.Ends, e.Starts = e.Letters[:0], e.Ends[:0], e.Starts[:0]
	// The first line that starts with '@' may be one of qualities.
	for range 2 {
		skipped := bytes.Index(text[e.from:], []byte("\n@"))
		if skipped < 0 || e.to > e.from {
			return
		}
		e.from += skipped + 1
		e.to = e.Take(text, e.from)
	}
}

// takeUsualReads takes the four-line records from text[at] on in one sweep. The state machine is
// left with the wrapped, the damaged and those that cross blocks.
func (p *parser) takeUsualReads(text []byte, at int) int {
	c := p.chunk
	if early := p.early; early.to > early.from && early.from == at {
		for _, end := range early.Ends {
			c.Ends = append(c.Ends, int32(len(c.Letters))+end)
		}
		c.Letters, c.places = append(c.Letters, early.Letters...), append(c.places, early.Starts...)
		return early.to
	}
	reads := scan.Reads{Letters: c.Letters, Ends: c.Ends, Starts: c.places}
	at = reads.Take(text, at)
	c.Letters, c.Ends, c.places = reads.Letters, reads.Ends, reads.Starts
	return at
}

func (p *parser) beginQuality(at int) int {
	c := p.chunk
	p.length = c.Position(len(c.Ends), len(c.Letters))
	p.state, p.lineLength, p.missing = inPlusLine, 0, p.length
	return at + 1
}

// readQuality goes by count, as a line of qualities may start with any letter.
func (p *parser) readQuality(text []byte, at int) (int, error) {
	part := text[at:][:min(int64(len(text)-at), p.missing)]
	var read int
	p.scratch, read = scan.Strip(p.scratch[:0], part, scan.Stops{})
	if read < len(part) {
		return at, errorAt(at+read, "%s in the qualities of %s", describeByte(part[read]), p.recordName())
	}
	if p.options.KeepQuality {
		p.chunk.keep(qualityField, p.scratch)
	}
	if p.missing -= int64(len(p.scratch)); p.missing == 0 {
		p.state = afterQuality
	}
	return at + read, nil
}

// endQuality checks that the last quality ends its line.
func (p *parser) endQuality(text []byte, at int) (int, error) {
	switch b := text[at]; {
	case isLineEnd(b):
		p.state = betweenRecords
	case !scan.IsSpace(b):
		return at, errorAt(at, "%s has %d letters but another number of qualities", p.recordName(), p.length)
	}
	return at + 1, nil
}

// cutOff is the error for a file that ends inside a record.
func (p *parser) cutOff() error {
	at := max(len(p.chunk.text)-1, 0)
	if p.state == inQuality {
		return errorAt(at, "the file is cut off: %s has %d letters but only %d qualities", p.recordName(), p.length, p.length-p.missing)
	}
	return errorAt(at, "the file is cut off: %s has no qualities", p.recordName())
}
