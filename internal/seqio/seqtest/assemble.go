package seqtest

import (
	"fmt"

	"github.com/oligrep/oligrep/internal/seqio"
)

// Assembler puts chunks together again, and checks all that a Chunk promises.
type Assembler struct {
	Options seqio.Options
	Records []Record
	// Raw holds the records' bytes, if they are kept.
	Raw []byte

	// letters holds the last record so far, and ahead the margin that followed it.
	letters, ahead []byte
	isOpen         bool
	// shardStart is the position in the last record at which the shard began.
	shardStart int64
}

// NextShard says that the following chunks are another shard's.
func (a *Assembler) NextShard() { a.shardStart = int64(len(a.letters)) }

// Add takes the next chunk.
func (a *Assembler) Add(c *seqio.Chunk) error {
	if err := a.checkStart(c); err != nil {
		return err
	}
	last := len(c.Ends) - 1
	if int(c.Ends[last]) != len(c.Letters) || c.Limit != len(c.Letters) {
		return fmt.Errorf("%d letters end at %d, limited to %d", len(c.Letters), c.Ends[last], c.Limit)
	}
	if after := len(c.Letters) - c.To; c.CutEnd && after != a.Options.Margin || !c.CutEnd && after != 0 {
		return fmt.Errorf("%d letters follow To, with CutEnd %v", after, c.CutEnd)
	}
	for i := range c.Ends {
		if i > 0 || !c.CutStart {
			a.Records, a.letters = append(a.Records, Record{Header: string(c.Header(i))}), nil
		}
		a.letters = append(a.letters, c.Letters[max(c.Start(i), c.From):min(int(c.Ends[i]), c.To)]...)
		if a.Options.KeepRaw {
			a.Raw = append(a.Raw, c.Raw(i)...)
		}
		if length, known := c.Length(i); known {
			if c.Unplaced && i == 0 {
				length += a.shardStart
			}
			if length != int64(len(a.letters)) {
				return fmt.Errorf("a record of %d letters has length %d", len(a.letters), length)
			}
			a.endRecord(c, i)
		}
	}
	a.isOpen, a.ahead = c.CutEnd, append(a.ahead[:0], c.Letters[c.To:]...)
	return nil
}

func (a *Assembler) endRecord(c *seqio.Chunk, i int) {
	r := &a.Records[len(a.Records)-1]
	r.Letters = string(a.letters)
	if a.Options.KeepQuality {
		r.Quality = string(c.Quality(i))
	}
}

func (a *Assembler) checkStart(c *seqio.Chunk) error {
	if c.CutStart != a.isOpen {
		return fmt.Errorf("CutStart %v follows CutEnd %v", c.CutStart, a.isOpen)
	}
	if !c.CutStart {
		if c.From != 0 || c.Offset != 0 || c.Unplaced {
			return fmt.Errorf("a new record has From %d, Offset %d, Unplaced %v", c.From, c.Offset, c.Unplaced)
		}
		return nil
	}
	offset, shared := c.Offset, string(a.letters[len(a.letters)-a.Options.Margin:])+string(a.ahead)
	if c.Unplaced {
		offset += a.shardStart
	}
	switch header := a.Records[len(a.Records)-1].Header; {
	case c.From != a.Options.Margin || offset <= 0 || offset+int64(c.From) != int64(len(a.letters)):
		return fmt.Errorf("after %d letters come Offset %d and From %d", len(a.letters), offset, c.From)
	case len(c.Sequence(0)) < len(shared) || string(c.Letters[:len(shared)]) != shared:
		return fmt.Errorf("the margins %q do not start %q", shared, c.Sequence(0))
	case !c.Unplaced && string(c.Header(0)) != header:
		return fmt.Errorf("record %q goes on as %q", header, c.Header(0))
	}
	return nil
}
