// Package seqio reads FASTA, FASTQ and BAM, plain or compressed, as chunks of letters.
//
// A Reader works in three steps so that several goroutines can share it: Claim takes the next
// block of the file, Load reads or inflates it, and Parse turns it into a Chunk. Only Load, and
// ParseEarly, run in parallel. Memory depends on neither the length of a record nor that of a line.
package seqio

import (
	"bytes"

	"github.com/oligrep/oligrep/internal/seqio/scan"
)

// Format is a kind of sequence file.
type Format int

// The formats. A file without records has none.
const (
	FASTA Format = iota + 1
	FASTQ
	BAM
)

func (f Format) String() string { return [...]string{"empty", "FASTA", "FASTQ", "BAM"}[f] }

// Chunk is a stretch of one input: at least one record, of which the first may lack its start and
// the last its end. It and all that its methods return are valid until its Buffer is used again.
type Chunk struct {
	// File is the index of the input.
	File   int
	Format Format
	// Letters holds the records back to back, without white space and with their case kept.
	Letters []byte
	// Ends holds each record's end in Letters, also an empty record's. The last is len(Letters).
	Ends []int32
	// The chunk owns what starts in Letters[From:To]. Where a record is cut, Margin letters lie
	// beyond them, or all that the record has.
	From, To int
	// Limit is len(Letters), or less where a region ends sooner: drop what ends after it.
	Limit int
	// Offset is the position of Letters[0] in its record.
	Offset int64
	// CutStart is set when the first record begins before Letters, CutEnd when the last goes on.
	// With regions, a record's last chunk may have CutEnd: watch File and FirstRecord instead.
	CutStart, CutEnd bool
	// FirstRecord is the first record's number in its file, from 0. A shard that seeks into a file
	// counts from its own first record.
	FirstRecord int64
	// Unplaced is set when the first record began in an earlier shard, so that its header is
	// unknown. Offset then counts from this shard's first own letter, and may be negative.
	Unplaced bool
	// Mate holds the same number of whole records from the input's Mate, if it has one.
	Mate *Chunk

	// places holds for each record the index of its '@' in text, where a usual FASTQ record is
	// left until someone asks, or else the complement of its index in notes.
	places []int32
	text   []byte
	notes  []note
	kept   [fields][]byte
	// cutRaw is the raw text of a last record that goes on. As a rule it is left in text.
	cutRaw []byte
}

// A field is something that a record has beside its letters.
const (
	headerField = iota
	qualityField
	rawField
	fields
)

// note says where a record's fields start in Chunk.kept. They end where the next note's start.
type note [fields]int

// Start returns the index in Letters at which record i starts.
func (c *Chunk) Start(i int) int {
	if i == 0 {
		return 0
	}
	return int(c.Ends[i-1])
}

// Sequence returns the letters that the chunk has of record i.
func (c *Chunk) Sequence(i int) []byte { return c.Letters[c.Start(i):c.Ends[i]] }

// Position returns the position in record i of Letters[at].
func (c *Chunk) Position(i, at int) int64 {
	if i == 0 {
		return c.Offset + int64(at)
	}
	return int64(at - c.Start(i))
}

// Length returns the full length of record i, which is known if the record ends in this chunk.
func (c *Chunk) Length(i int) (length int64, known bool) {
	return c.Position(i, int(c.Ends[i])), !c.CutEnd || i < len(c.Ends)-1
}

// Header returns record i's header line without its '>' or '@' and the white space around it.
func (c *Chunk) Header(i int) []byte {
	if at := c.places[i]; at >= 0 {
		line := c.text[at+1:]
		return trimSpace(line[:bytes.IndexByte(line, '\n')])
	}
	return trimSpace(c.field(i, headerField))
}

// ID returns record i's header up to the first white space.
func (c *Chunk) ID(i int) []byte { return firstWord(c.Header(i)) }

// Quality returns a quality for each letter of Sequence(i), as FASTQ writes it.
// It needs Options.KeepQuality, and is empty for FASTA.
func (c *Chunk) Quality(i int) []byte {
	if at := c.places[i]; at >= 0 {
		return c.text[c.skipLines(int(at), 3):][:len(c.Sequence(i))]
	}
	return c.field(i, qualityField)
}

// Raw returns record i as the file has it, with a line end added if the file lacks its last.
// Of a cut record it returns a part, which follows the last chunk's without overlap; the first holds
// the header line. BAM is given as FASTQ. It needs Options.KeepRaw.
func (c *Chunk) Raw(i int) []byte {
	at := c.places[i]
	switch {
	case c.cutRaw != nil && i == len(c.Ends)-1:
		return c.cutRaw
	case at < 0:
		return c.field(i, rawField)
	case i+1 < len(c.places) && c.places[i+1] >= 0:
		return c.text[at:c.places[i+1]]
	}
	return c.text[at:c.skipLines(int(at), 4)]
}

func (c *Chunk) skipLines(at, lines int) int {
	for range lines {
		at += bytes.IndexByte(c.text[at:], '\n') + 1
	}
	return at
}

func (c *Chunk) field(i, field int) []byte {
	n, kept := int(^c.places[i]), c.kept[field]
	if n+1 < len(c.notes) {
		kept = kept[:c.notes[n+1][field]]
	}
	return kept[c.notes[n][field]:]
}

// reset empties the chunk and keeps its memory.
func (c *Chunk) reset() {
	*c = Chunk{Letters: c.Letters[:0], Ends: c.Ends[:0], places: c.places[:0], notes: c.notes[:0], kept: c.kept}
	for field := range fields {
		c.kept[field] = c.kept[field][:0]
	}
}

// begin opens a record. Until end, it has a place but no entry in Ends.
func (c *Chunk) begin() {
	c.places = append(c.places, ^int32(len(c.notes)))
	c.notes = append(c.notes, note{len(c.kept[headerField]), len(c.kept[qualityField]), len(c.kept[rawField])})
}

func (c *Chunk) end() { c.Ends = append(c.Ends, int32(len(c.Letters))) }

func (c *Chunk) isOpen() bool { return len(c.places) > len(c.Ends) }

// keep adds to a field of the open record.
func (c *Chunk) keep(field int, text []byte) { c.kept[field] = append(c.kept[field], text...) }

// copyOpen opens a record with the fields of from's open record and its letters from index at on.
func (c *Chunk) copyOpen(from *Chunk, at int) {
	c.begin()
	c.Letters = append(c.Letters, from.Letters[at:]...)
	for field := range fields {
		c.keep(field, from.field(len(from.Ends), field))
	}
}

// continueOpen is copyOpen for a record that is being cut, and whose raw text goes on with unkept.
// Of that text it takes over only the padding at the end, which may belong to the next header.
func (c *Chunk) continueOpen(from *Chunk, at int, unkept []byte) {
	record := len(from.Ends)
	c.begin()
	c.Letters = append(c.Letters, from.Letters[at:]...)
	c.keep(headerField, from.field(record, headerField))
	raw := unkept
	if len(from.field(record, rawField)) > 0 {
		from.keep(rawField, unkept)
		raw = from.field(record, rawField)
	}
	from.cutRaw = trimPadding(raw)
	c.keep(rawField, raw[len(from.cutRaw):])
}

// dropOpen removes the open record.
func (c *Chunk) dropOpen() {
	n := len(c.notes) - 1
	for field, start := range c.notes[n] {
		c.kept[field] = c.kept[field][:start]
	}
	c.Letters, c.places, c.notes = c.Letters[:c.Start(len(c.Ends))], c.places[:len(c.Ends)], c.notes[:n]
}

func trimSpace(text []byte) []byte {
	for len(text) > 0 && scan.IsSpace(text[0]) {
		text = text[1:]
	}
	for len(text) > 0 && scan.IsSpace(text[len(text)-1]) {
		text = text[:len(text)-1]
	}
	return text
}

func firstWord(text []byte) []byte {
	for i, b := range text {
		if scan.IsSpace(b) || b == noBreakSpace[0] && hasPrefix(text[i:], noBreakSpace) {
			return text[:i]
		}
	}
	return text
}
