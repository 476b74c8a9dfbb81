package seqio

import (
	"errors"
	"fmt"
	"math"

	"github.com/oligrep/oligrep/internal/hugepage"
	"github.com/oligrep/oligrep/internal/seqio/scan"
)

// maxWhole is the most letters that a chunk can index.
const maxWhole = math.MaxInt32

// parser is pushed a file's text block by block, and makes at most one chunk of each.
type parser struct {
	options *Options
	format  Format
	// chunk is being filled. Between blocks, carry holds the record that is still open.
	chunk *Chunk
	carry Chunk
	// early holds what was taken of the block before its turn.
	early *earlyReads
	textState
	bam bamState
	// scratch holds qualities on their way.
	scratch []byte
}

// start prepares for a stretch of the file.
func (p *parser) start(s *stretch) {
	p.textState = textState{lineStart: true}
	p.carry.reset()
	if in := s.inside; in != nil {
		c := &p.carry
		c.begin()
		c.keep(headerField, in.header)
		c.Letters = append(c.Letters, in.before...)
		c.From, c.Offset, c.FirstRecord, c.Unplaced = len(in.before), in.offset, in.record, in.unplaced
		p.state, p.lineStart = inSequence, in.lineStart
	}
}

// parse fills c from text, which ends the stretch if that is not nil. It may leave c without records.
func (p *parser) parse(c *Chunk, text []byte, ends *stretch) error {
	p.resume(c, text)
	if len(c.Letters)+len(text) > maxWhole {
		return fmt.Errorf("%s has more than %d letters, the most that can be held whole", p.recordName(), maxWhole)
	}
	push, finish := p.pushText, p.finishText
	if p.format == BAM {
		push, finish = p.pushBAM, p.finishBAM
	}
	if err := push(text); err != nil {
		return err
	}
	switch {
	case ends == nil:
		p.suspend()
	case ends.after != nil:
		c.To, c.CutEnd = len(c.Letters), true
		c.Letters = append(c.Letters, ends.after...)
		c.end()
	default:
		if err := finish(); err != nil {
			return err
		}
		if c.To = len(c.Letters); !ends.keepsPromise(c) {
			return errors.New("the file does not match its .fai index: remove the index or make it again")
		}
	}
	c.Format, c.Limit, c.CutStart = p.format, len(c.Letters), c.Offset != 0 || c.Unplaced
	return nil
}

// resume starts c with the carried record.
func (p *parser) resume(c *Chunk, text []byte) {
	p.chunk = c
	carry := &p.carry
	if len(carry.Letters)+len(carry.kept[headerField])+len(carry.kept[rawField]) > 2*len(text) {
		// A record that is held whole must not be copied once a block.
		*c, *carry = *carry, *c
	} else {
		c.reset()
		// Room for the usual margins, so that the second chunk does not outgrow the first.
		c.Letters = hugepage.Grow(c.Letters, max(len(carry.Letters), len(text)/16)+len(text)+scan.Slack)
		if carry.isOpen() {
			c.copyOpen(carry, 0)
		}
		c.From, c.Offset, c.FirstRecord, c.Unplaced = carry.From, carry.Offset, carry.FirstRecord, carry.Unplaced
	}
	c.text = text
}

// suspend ends the chunk and carries over the open record, or as much of it as the next chunk needs.
func (p *parser) suspend() {
	c, carry := p.chunk, &p.carry
	carry.reset()
	last := len(c.Ends)
	carry.FirstRecord = c.FirstRecord + int64(last)
	start, margin := c.Start(last), p.options.Margin
	// One letter is held back, so that a record that is said to go on does.
	to := len(c.Letters) - 1 - margin
	raw := p.unkeptRaw(len(c.text))
	switch {
	case !c.isOpen():
		c.To = len(c.Letters)
	case p.mayCut() && to-max(start, c.From) > max(margin, p.options.blockSize()/8):
		carry.continueOpen(c, to-margin, raw)
		carry.From, carry.Offset, carry.Unplaced = margin, c.Position(last, to-margin), c.Unplaced && last == 0
		c.Letters, c.To, c.CutEnd = c.Letters[:to+margin], to, true
		c.end()
	case last == 0:
		c.keep(rawField, raw)
		*c, *carry = *carry, *c
	default:
		carry.copyOpen(c, start)
		carry.keep(rawField, raw)
		c.dropOpen()
		c.To = len(c.Letters)
	}
}

func (p *parser) mayCut() bool {
	// Qualities come after all of a record's letters.
	return !p.options.WholeRecords && (p.format == FASTA || !p.options.KeepQuality && !p.options.KeepRaw)
}

// recordName names the open record in a message.
func (p *parser) recordName() string {
	c := p.chunk
	if !c.isOpen() || len(c.ID(len(c.Ends))) == 0 {
		return "a record"
	}
	return fmt.Sprintf("record %.80q", c.ID(len(c.Ends)))
}

// keepsPromise reports whether the stretch, of which c is the last chunk, held what its index said.
func (s *stretch) keepsPromise(c *Chunk) bool {
	return s.letters == 0 || len(c.Ends) == 1 && c.FirstRecord == s.inside.record &&
		c.Position(0, len(c.Letters)) == s.inside.offset+s.letters
}
