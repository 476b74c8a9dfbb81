package seqio

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/internal/seqio/scan"
)

// The layout of BAM, from the Sequence Alignment/Map Format Specification, section 4.2.
const (
	bamMagic     = "BAM\x01"
	bamBases     = "=ACMGRSVTWYHKDBN"
	bamFixedSize = 32
	bamReversed  = 0x10
	bamRepeated  = 0x100 | 0x800 // secondary or supplementary
	bamNoQuality = 0xff

	maxBAMRecord = 1 << 29
)

// bamItem is the part of a BAM file that comes next.
type bamItem int

const (
	bamStart bamItem = iota
	bamReferenceCount
	bamReference
	bamRecordSize
	bamRecord
)

// bamState is what the parser remembers of a BAM file. Its records are never cut.
type bamState struct {
	next bamItem
	// skip counts the bytes to pass over before the next item.
	skip       int64
	references uint32
	recordSize int
	records    int64
	// partial holds the start of an item that crosses blocks.
	partial []byte
}

func (s *bamState) itemSize() int {
	switch s.next {
	case bamStart:
		return len(bamMagic) + 4
	case bamRecord:
		return s.recordSize
	}
	return 4
}

func (p *parser) pushBAM(data []byte) error {
	s := &p.bam
	for {
		skipped := min(s.skip, int64(len(data)))
		data, s.skip = data[skipped:], s.skip-skipped
		lacking := s.itemSize() - len(s.partial)
		if len(data) < lacking {
			s.partial = append(s.partial, data...)
			return nil
		}
		item := data[:lacking]
		if len(s.partial) > 0 {
			s.partial = append(s.partial, item...)
			item, s.partial = s.partial, s.partial[:0]
		}
		if err := p.readBAMItem(item); err != nil {
			return fmt.Errorf("BAM record %d is damaged: %w", s.records, err)
		}
		data = data[lacking:]
	}
}

func (p *parser) finishBAM() error {
	if s := &p.bam; s.next != bamRecordSize || s.skip > 0 || len(s.partial) > 0 {
		return fmt.Errorf("the BAM data is cut off near record %d", s.records)
	}
	return nil
}

func (p *parser) readBAMItem(item []byte) error {
	s := &p.bam
	number := binary.LittleEndian.Uint32(item[len(item)-4:])
	switch s.next {
	case bamStart:
		s.next, s.skip = bamReferenceCount, int64(number)
	case bamReferenceCount:
		s.next, s.references = bamReference, number
	case bamReference:
		s.skip, s.references = int64(number)+4, s.references-1
	case bamRecordSize:
		s.records++
		if number < bamFixedSize || number > maxBAMRecord {
			return fmt.Errorf("its size is given as %d bytes", number)
		}
		s.next, s.recordSize = bamRecord, int(number)
	case bamRecord:
		s.next = bamRecordSize
		return p.readBAMRecord(item)
	}
	if s.next == bamReference && s.references == 0 {
		s.next = bamRecordSize
	}
	return nil
}

// readBAMRecord adds a read as it was sequenced, unless the record repeats one.
func (p *parser) readBAMRecord(record []byte) error {
	nameSize, operations := int64(record[8]), int64(binary.LittleEndian.Uint16(record[12:]))
	flags, length := binary.LittleEndian.Uint16(record[14:]), int64(binary.LittleEndian.Uint32(record[16:]))
	basesAt := bamFixedSize + nameSize + 4*operations
	qualityAt := basesAt + (length+1)/2
	if nameSize == 0 || qualityAt+length > int64(len(record)) {
		return errors.New("its fields do not fit its size")
	}
	name := record[bamFixedSize:][:nameSize-1]
	if scan.LineEnd(name) < len(name) {
		return errors.New("its name holds a line end")
	}
	if flags&bamRepeated != 0 {
		return nil
	}
	c, reversed := p.chunk, flags&bamReversed != 0
	start := len(c.Letters)
	c.begin()
	c.keep(headerField, name)
	if reversed {
		p.scratch = appendBases(p.scratch[:0], record[basesAt:qualityAt])[:length]
		c.Letters = alphabet.AppendReverseComplement(c.Letters, p.scratch)
	} else {
		c.Letters = appendBases(c.Letters, record[basesAt:qualityAt])[:start+int(length)]
	}
	if p.options.KeepQuality || p.options.KeepRaw {
		p.keepBAMFields(name, c.Letters[start:], record[qualityAt:][:length], reversed)
	}
	c.end()
	return nil
}

func (p *parser) keepBAMFields(name, letters, scores []byte, reversed bool) {
	p.scratch = append(p.scratch[:0], scores...)
	quality := p.scratch
	for i, score := range quality {
		if score == bamNoQuality {
			score = 0
		}
		quality[i] = '!' + min(score, '~'-'!')
	}
	if reversed {
		slices.Reverse(quality)
	}
	p.chunk.keep(qualityField, quality)
	if p.options.KeepRaw {
		for _, part := range [...][]byte{[]byte("@"), name, []byte("\n"), letters, []byte("\n+\n"), quality, []byte("\n")} {
			p.chunk.keep(rawField, part)
		}
	}
}

func appendBases(letters, packed []byte) []byte {
	start := len(letters)
	letters = slices.Grow(letters, 2*len(packed))[:start+2*len(packed)]
	for i, pair := range packed {
		letters[start+2*i], letters[start+2*i+1] = bamBases[pair>>4], bamBases[pair&15]
	}
	return letters
}
