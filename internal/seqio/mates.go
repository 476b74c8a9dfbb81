package seqio

import (
	"bytes"
	"errors"
	"fmt"
	"io"
)

// mates reads the second file of a pair in step with the first.
type mates struct {
	reader *Reader
	// chunk's records from next on are not yet matched.
	chunk *Chunk
	next  int
}

func newMates(in Input, options Options) *mates {
	options.Regions = nil
	return &mates{reader: NewReader(Part{Input: in}, options), chunk: new(Chunk)}
}

// match copies the mate of each record in b, which is from the input called first.
func (m *mates) match(b *Buffer, first string) error {
	c, mate, second := &b.chunk, &b.mate, m.reader.part.Label()
	mate.reset()
	for i := range c.Ends {
		switch err := m.advance(); {
		case errors.Is(err, io.EOF):
			return fmt.Errorf("%s has fewer reads than %s: it ends after %d", second, first, c.FirstRecord+int64(i))
		case err != nil:
			return err
		case !areMates(c.ID(i), m.chunk.ID(m.next)):
			return fmt.Errorf("%s and %s are out of step: read %d is %.80q in one and %.80q in the other",
				first, second, c.FirstRecord+int64(i)+1, c.ID(i), m.chunk.ID(m.next))
		}
		m.copyNext(mate)
	}
	mate.File, mate.FirstRecord, mate.To, mate.Limit = c.File, c.FirstRecord, len(mate.Letters), len(mate.Letters)
	c.Mate = mate
	if b.ends == nil {
		return nil
	}
	if err := m.advance(); err == nil {
		return fmt.Errorf("%s has fewer reads than %s: it ends after %d", first, second, m.chunk.FirstRecord+int64(m.next))
	} else if !errors.Is(err, io.EOF) {
		return err
	}
	return nil
}

// advance makes sure that there is a next record.
func (m *mates) advance() error {
	if m.next < len(m.chunk.Ends) {
		return nil
	}
	chunk, err := m.reader.Next()
	if err == nil {
		m.chunk, m.next = chunk, 0
	}
	return err
}

func (m *mates) copyNext(to *Chunk) {
	from, options := m.chunk, &m.reader.options
	to.begin()
	to.Format, to.Letters = from.Format, append(to.Letters, from.Sequence(m.next)...)
	to.keep(headerField, from.Header(m.next))
	if options.KeepQuality {
		to.keep(qualityField, from.Quality(m.next))
	}
	if options.KeepRaw {
		to.keep(rawField, from.Raw(m.next))
	}
	to.end()
	m.next++
}

// areMates reports whether two ids are equal but for endings such as /1 and /2, or .1 and .2.
func areMates(a, b []byte) bool {
	if bytes.Equal(a, b) {
		return true
	}
	n := len(a) - 1
	return n > 0 && len(b) == len(a) && bytes.Equal(a[:n], b[:n]) && bytes.IndexByte([]byte("/._"), a[n-1]) >= 0 &&
		'1' <= min(a[n], b[n]) && max(a[n], b[n]) <= '3'
}
