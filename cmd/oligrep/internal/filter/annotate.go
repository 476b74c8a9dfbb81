package filter

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/format"
	"github.com/oligrep/oligrep/engine"
	"github.com/oligrep/oligrep/motifs"
)

// cutHeader cuts a record's text before its first line end.
func cutHeader(raw []byte) (header, lines []byte) {
	end := bytes.IndexAny(raw, "\r\n")
	return raw[:end], raw[end:]
}

// appendAnnotation describes the best of some hits.
func appendAnnotation(dst []byte, hits []engine.Hit, patterns []motifs.Pattern) []byte {
	best := slices.MinFunc(hits, func(a, b engine.Hit) int { return cmp.Or(a.Distance-b.Distance, a.Pattern-b.Pattern) })
	dst = format.AppendVisible(append(dst, " pattern="...), []byte(patterns[best.Pattern].Name))
	dst = append(append(dst, " strand="...), best.Strand.String()...)
	return strconv.AppendInt(append(dst, " distance="...), int64(best.Distance), 10)
}

// appendWithBarePlus appends the lines of a FASTQ record that follow its header. A '+' line that
// repeated the old header would make readers refuse the record.
func appendWithBarePlus(dst, lines []byte) []byte {
	for len(lines) > 0 {
		end := bytes.IndexByte(lines, '\n')
		if end < 0 {
			end = bytes.IndexByte(lines, '\r')
		}
		if line := bytes.TrimRight(lines[:end], "\r"); bytes.HasPrefix(line, []byte("+")) {
			return append(append(dst, '+'), lines[len(line):]...)
		}
		dst, lines = append(dst, lines[:end+1]...), lines[end+1:]
	}
	return dst
}
