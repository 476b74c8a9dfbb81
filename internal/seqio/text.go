package seqio

import (
	"fmt"
	"strings"

	"github.com/oligrep/oligrep/internal/seqio/scan"
)

// MaxHeader is the length of the longest header or comment line, in bytes.
const MaxHeader = 4 << 20

const noBreakSpace, byteOrderMark = "\u00a0", "\ufeff"

// state is the place in a FASTA or FASTQ file that the parser has reached.
type state int

const (
	betweenRecords state = iota
	inHeader
	inComment
	inSequence
	inPlusLine
	inQuality
	afterQuality
)

// textState is what the parser remembers of FASTA or FASTQ text.
type textState struct {
	state, afterComment state
	// lineStart is set when the earlier blocks have only padding on the current line.
	lineStart bool
	// lineLength counts the bytes of a header, comment or '+' line.
	lineLength int
	// rawFrom is the index in the block of the open record's first byte that is not yet kept.
	rawFrom int
	// length and missing count a FASTQ record's letters, and the qualities that it still lacks.
	length, missing int64
}

// syntaxError is a fault at an index of the block. The Reader finds its line.
type syntaxError struct {
	at    int
	cause string
}

func (e *syntaxError) Error() string { return e.cause }

func errorAt(at int, format string, args ...any) error {
	return &syntaxError{at, fmt.Sprintf(format, args...)}
}

func (p *parser) pushText(text []byte) (err error) {
	p.rawFrom = 0
	for at := 0; at < len(text) && err == nil; {
		switch p.state {
		case betweenRecords:
			at, err = p.findRecord(text, at)
		case inHeader:
			at, err = p.readLine(text, at, inSequence)
		case inComment:
			at, err = p.readLine(text, at, p.afterComment)
		case inSequence:
			at, err = p.readSequence(text, at)
		case inPlusLine:
			at, err = p.readLine(text, at, inQuality)
		case inQuality:
			at, err = p.readQuality(text, at)
		case afterQuality:
			at, err = p.endQuality(text, at)
		}
	}
	p.lineStart = startsLine(text, p.lineStart)
	return err
}

func (p *parser) finishText() error {
	complete := p.state == betweenRecords || p.state == afterQuality || p.state == inComment ||
		(p.state == inPlusLine || p.state == inQuality) && p.missing == 0
	if p.format == FASTQ && !complete {
		return p.cutOff()
	}
	p.endRecord(len(p.chunk.text))
	return nil
}

// findRecord reads up to the first record, or the next FASTQ record.
func (p *parser) findRecord(text []byte, at int) (int, error) {
	switch b := text[at]; {
	case isPadding(b) || isLineEnd(b):
		return at + 1, nil
	case b == ';':
		return p.beginComment(at), nil
	case b == '>' && p.format != FASTQ:
		p.format = FASTA
		return p.beginRecord(text, at), nil
	case b == '@' && p.format != FASTA:
		p.format = FASTQ
		return p.beginRecord(text, at), nil
	case p.format == FASTQ:
		return at, errorAt(at, "expected '@' to start a FASTQ record, found %s", describeByte(b))
	}
	return at, errorAt(at, "not FASTA or FASTQ: expected '>' or '@' to start a record, found %s", describeByte(text[at]))
}

// beginRecord ends the open record at the '>' or '@' at text[at], and opens the next.
func (p *parser) beginRecord(text []byte, at int) int {
	p.endRecord(at)
	if p.format == FASTQ {
		at = p.takeUsualReads(text, at)
	}
	p.chunk.begin()
	p.state, p.lineLength, p.rawFrom = inHeader, 0, at
	return at + 1
}

func (p *parser) beginComment(at int) int {
	p.state, p.afterComment, p.lineLength = inComment, p.state, 0
	return at + 1
}

// unkeptRaw returns the open record's raw text in the block, up to an index.
func (p *parser) unkeptRaw(to int) []byte {
	if !p.options.KeepRaw || p.format == BAM || !p.chunk.isOpen() {
		return nil
	}
	return p.chunk.text[p.rawFrom:to]
}

// endRecord ends the open record before an index of the block.
func (p *parser) endRecord(at int) {
	c := p.chunk
	if !c.isOpen() {
		return
	}
	if p.options.KeepRaw {
		c.keep(rawField, p.unkeptRaw(at))
		// Padding after the last line end belongs to the next header.
		if raw := c.kept[rawField]; startsLine(raw, p.lineStart) {
			c.kept[rawField] = trimPadding(raw)
		} else {
			c.kept[rawField] = append(raw, '\n')
		}
	}
	c.end()
}

// readLine reads up to the end of a line that holds no letters, and goes on to the next state.
func (p *parser) readLine(text []byte, at int, next state) (int, error) {
	end := at + scan.LineEnd(text[at:])
	if p.lineLength += end - at; p.lineLength > MaxHeader {
		return at, errorAt(at, "a header or comment is longer than the limit of %d MiB", MaxHeader>>20)
	}
	if p.state == inHeader {
		p.chunk.keep(headerField, text[at:end])
	}
	if end < len(text) {
		p.state = next
	}
	return end, nil
}

// readSequence reads letters up to the next byte that may mean something else.
func (p *parser) readSequence(text []byte, at int) (int, error) {
	stops := scan.StopAt('>', ';')
	if p.format == FASTQ {
		stops = scan.StopAt('+', '@')
	}
	c, read := p.chunk, 0
	c.Letters, read = scan.Strip(c.Letters, text[at:], stops)
	if at += read; at == len(text) {
		return at, nil
	}
	b := text[at]
	if isPadding(b) {
		return at + 1, nil
	}
	switch lineStart := startsLine(text[:at], p.lineStart); {
	case b == '>' && lineStart:
		return p.beginRecord(text, at), nil
	case b == '>':
		return at, errorAt(at, "'>' inside the sequence of %s: were files joined without a line end between them?", p.recordName())
	case b == ';' && lineStart:
		return p.beginComment(at), nil
	case b == '+' && lineStart:
		return p.beginQuality(at), nil
	case b == '@' && lineStart:
		return at, errorAt(at, "%s has no '+' line and no qualities", p.recordName())
	case scan.IsLetter(b):
		c.Letters = append(c.Letters, b)
		return at + 1, nil
	}
	return at, errorAt(at, "%s in the sequence of %s", describeByte(b), p.recordName())
}

func isLineEnd(b byte) bool { return b == '\n' || b == '\r' }

// isPadding reports whether b is a blank or a part of a character that editors do not show: the
// no-break space of pasted text, or the byte-order mark, which joined files have in their middle too.
func isPadding(b byte) bool {
	return scan.IsSpace(b) && !isLineEnd(b) || b >= 0x80 && strings.IndexByte(noBreakSpace+byteOrderMark, b) >= 0
}

func trimPadding(text []byte) []byte {
	for len(text) > 0 && isPadding(text[len(text)-1]) {
		text = text[:len(text)-1]
	}
	return text
}

// startsLine reports whether what follows text starts a line, given whether text itself does.
func startsLine(text []byte, before bool) bool {
	if text = trimPadding(text); len(text) > 0 {
		return isLineEnd(text[len(text)-1])
	}
	return before
}

func describeByte(b byte) string {
	switch {
	case scan.IsLetter(b):
		return fmt.Sprintf("%q", b)
	case b >= 0x80:
		return fmt.Sprintf("the non-ASCII byte 0x%02X", b)
	}
	return fmt.Sprintf("the control byte 0x%02X", b)
}
