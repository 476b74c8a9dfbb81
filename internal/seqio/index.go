package seqio

import (
	"bytes"
	"encoding/binary"
	"os"
	"sort"
	"strconv"
	"strings"
	"time"

	"github.com/oligrep/oligrep/internal/seqio/scan"
)

// faiEntry is a line of a .fai file: where a record's letters are in the text.
type faiEntry struct {
	name                                   string
	length, offset, lineLetters, lineBytes int64
}

// at returns the offset in the text of a letter.
func (e faiEntry) at(letter int64) int64 {
	return e.offset + letter/e.lineLetters*e.lineBytes + letter%e.lineLetters
}

// end returns the offset that follows the last letter.
func (e faiEntry) end() int64 {
	if e.length == 0 {
		return e.offset
	}
	return e.at(e.length-1) + 1
}

// gziEntry is a line of a .gzi file: a block's offset in the file, and that of its text.
type gziEntry struct{ block, text int64 }

// index finds letters in a FASTA file.
type index struct {
	file    *file
	records []faiEntry
	blocks  []gziEntry
}

// indexedStretches returns the stretches that hold the regions and their margins.
// It reports false if the file has no index that can be trusted.
func indexedStretches(f *file, path string, options *Options) (stretches []stretch, ok bool) {
	x, ok := loadIndex(f, path)
	if !ok {
		return nil, false
	}
	var met []*selected
	for n, record := range x.records {
		wanted := options.Regions.records[record.name]
		if wanted == nil {
			continue
		}
		more, ok := x.stretches(n, wanted.regions, int64(options.Margin))
		if !ok {
			return nil, false
		}
		stretches, met = append(stretches, more...), append(met, wanted)
	}
	for _, wanted := range met {
		wanted.met.Store(true)
	}
	return stretches, true
}

func loadIndex(f *file, path string) (x index, ok bool) {
	if f.format != FASTA || !f.canSeek() {
		return x, false
	}
	x.file = f
	if x.records = parseFAI(readIfFresh(f, path+".fai")); len(x.records) == 0 {
		return x, false
	}
	if f.layout == blocked {
		if x.blocks = parseGZI(readIfFresh(f, path+".gzi"), f.size); x.blocks == nil {
			return x, false
		}
	}
	_, ok = x.header(len(x.records) - 1)
	return x, ok
}

// readIfFresh returns the contents of an index, unless it is older than the file.
func readIfFresh(f *file, path string) []byte {
	// bgzip writes its index just before it closes the file.
	const grace = time.Second
	data, dataErr := f.os.Stat()
	index, indexErr := os.Stat(path)
	if dataErr != nil || indexErr != nil || !index.Mode().IsRegular() || data.ModTime().Sub(index.ModTime()) > grace {
		return nil
	}
	contents, err := os.ReadFile(path)
	if err != nil {
		return nil
	}
	return contents
}

// parseFAI returns nil for anything but a sound index.
func parseFAI(data []byte) (records []faiEntry) {
	var end int64
	for line := range strings.Lines(string(data)) {
		columns := strings.Fields(line)
		if len(columns) != 5 {
			return nil
		}
		e := faiEntry{name: columns[0]}
		for i, field := range []*int64{&e.length, &e.offset, &e.lineLetters, &e.lineBytes} {
			number, err := strconv.ParseUint(columns[i+1], 10, 48)
			if err != nil {
				return nil
			}
			*field = int64(number)
		}
		lineEnd := e.lineBytes - e.lineLetters
		if e.offset <= end || e.length > 0 && (e.lineLetters == 0 || lineEnd < 0 || lineEnd > 2) {
			return nil
		}
		records, end = append(records, e), e.end()
	}
	return records
}

// parseGZI returns nil for anything but a sound index of a file of this size.
func parseGZI(data []byte, size int64) []gziEntry {
	if len(data)%16 != 8 || binary.LittleEndian.Uint64(data) != uint64(len(data)/16) {
		return nil
	}
	blocks := []gziEntry{{}}
	for data = data[8:]; len(data) > 0; data = data[16:] {
		e := gziEntry{int64(binary.LittleEndian.Uint64(data)), int64(binary.LittleEndian.Uint64(data[8:]))}
		if last := blocks[len(blocks)-1]; e.block < last.block || e.block > size || e.text < last.text {
			return nil
		}
		blocks = append(blocks, e)
	}
	return blocks
}

// stretches returns those of record n. They have one letter more than the margins, which shows that
// the record goes on.
func (x index) stretches(n int, regions []Region, margin int64) (stretches []stretch, ok bool) {
	// Reading through a gap is cheaper than seeking over it, up to about this many letters.
	const shortGap = 16 << 10
	record := x.records[n]
	header, ok := x.header(n)
	for _, r := range merge(regions, 2*margin+shortGap) {
		if !ok || r.Start >= record.length {
			break
		}
		start, end := max(r.Start-margin, 0), min(r.End+margin+1, record.length)
		from, fromErr := x.locate(record.at(start))
		to, toErr := x.locate(record.at(end-1) + 1)
		ok = fromErr == nil && toErr == nil && x.hasLineEndAfter(record, start)
		inside := &opening{header: header, record: int64(n), offset: start}
		stretches = append(stretches, stretch{from: from, to: to, seeks: true, inside: inside, letters: end - start})
	}
	return stretches, ok
}

// header returns record n's header, and reports whether the record starts and ends where the index says.
func (x index) header(n int) (header []byte, ok bool) {
	record, from := x.records[n], int64(0)
	if n > 0 {
		from = x.records[n-1].end()
	}
	if record.offset-from > MaxHeader {
		return nil, false
	}
	header = trimStart(x.text(from, record.offset))
	end := scan.LineEnd(header)
	if !hasPrefix(header, ">") || end == len(header) || len(trimSpace(header[end:])) > 0 {
		return nil, false
	}
	header = trimSpace(header[1:end])
	const tailSize = 256
	tail := x.text(record.end()-1, record.end()+tailSize)
	if len(tail) == 0 || record.length > 0 && !scan.IsLetter(tail[0]) {
		return nil, false
	}
	rest := trimStart(tail[1:])
	ends := hasPrefix(rest, ">")
	if n == len(x.records)-1 {
		ends = len(rest) == 0 && len(tail) <= tailSize
	}
	return header, ends && string(firstWord(header)) == record.name
}

// hasLineEndAfter reports whether the line that holds a letter ends where the index says.
func (x index) hasLineEndAfter(record faiEntry, letter int64) bool {
	last := min(letter-letter%record.lineLetters+record.lineLetters, record.length) - 1
	text := x.text(record.at(last), record.at(last)+2)
	return len(text) > 0 && scan.IsLetter(text[0]) && len(bytes.TrimLeft(text[1:], "\r\n")) == 0
}

func (x index) locate(offset int64) (position, error) {
	var base gziEntry
	if n := sort.Search(len(x.blocks), func(n int) bool { return x.blocks[n].text > offset }); n > 0 {
		base = x.blocks[n-1]
	}
	return x.file.locate(base.block, offset-base.text)
}

// text returns as much as can be read of a range of the text.
func (x index) text(start, end int64) []byte {
	from, fromErr := x.locate(start)
	to, toErr := x.locate(end)
	if fromErr != nil || toErr != nil {
		return nil
	}
	text, _ := x.file.textBetween(from, to)
	return text
}
