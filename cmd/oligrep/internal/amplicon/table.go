package amplicon

import (
	"slices"
	"strings"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/format"
)

// table writes products as TSV, CSV or JSON lines.
type table struct {
	*plan
	escape    func(dst, text []byte) []byte
	header    string
	separator byte
	isJSON    bool
	// In JSON, keys holds what comes before each column's value, and null stands for none.
	keys []string
	null string
}

func newTable(p *plan, separator string, escape func(dst, text []byte) []byte) *table {
	columns := strings.Fields(`seq_id pair strand start end length forward reverse forward_distance reverse_distance
		forward_matched reverse_matched forward_cigar reverse_cigar`)
	if p.WithProbe {
		columns = append(columns, "probe", "probe_distance")
	}
	if p.Options.WithFile {
		columns = append(columns, "file")
	}
	t := &table{plan: p, escape: escape, separator: separator[0], isJSON: p.Format == "jsonl"}
	if !t.isJSON {
		t.header = strings.Join(columns, separator) + "\n"
		return t
	}
	for _, column := range columns {
		t.keys = append(t.keys, `,"`+column+`":`)
	}
	t.keys[0], t.null = "{"+t.keys[0][1:], "null"
	return t
}

func (t *table) appendProduct(dst []byte, p *product) []byte {
	column := 0
	next := func(dst []byte) []byte {
		if column++; !t.isJSON {
			return append(dst, t.separator)
		}
		return append(dst, t.keys[column]...)
	}
	if t.isJSON {
		dst = append(dst, t.keys[0]...)
	}
	whole, forward, reverse := &p.whole, p.forward, p.reverse
	dst = t.appendCell(dst, &p.id, whole.SeqID)
	dst = t.appendCell(next(dst), p.name, whole.Pattern)
	if dst = next(dst); t.isJSON {
		dst = append(dst, '"', whole.Strand(), '"')
	} else {
		dst = append(dst, whole.Strand())
	}
	dst = format.AppendInt(next(dst), "", whole.Start+1)
	dst = format.AppendInt(next(dst), "", whole.End)
	dst = format.AppendInt(next(dst), "", whole.End-whole.Start)
	dst = t.appendCell(next(dst), &forward.name, forward.Pattern)
	dst = t.appendCell(next(dst), &reverse.name, reverse.Pattern)
	dst = format.AppendInt(next(dst), "", forward.Distance)
	dst = format.AppendInt(next(dst), "", reverse.Distance)
	dst = t.appendCell(next(dst), &forward.matched, forward.Matched)
	dst = t.appendCell(next(dst), &reverse.matched, reverse.Matched)
	dst = t.appendCell(next(dst), &forward.cigar, forward.CIGAR)
	dst = t.appendCell(next(dst), &reverse.cigar, reverse.CIGAR)
	if t.WithProbe && p.hasProbe() {
		dst = t.escape(next(dst), p.probe.Pattern)
		dst = format.AppendInt(next(dst), "", p.probe.Distance)
	} else if t.WithProbe {
		dst = append(next(dst), t.null...)
		dst = append(next(dst), t.null...)
	}
	if t.Options.WithFile {
		dst = t.escape(next(dst), whole.File)
	}
	if t.isJSON {
		dst = append(dst, '}')
	}
	return append(dst, '\n')
}

// appendCell appends a field by way of its cell.
func (t *table) appendCell(dst []byte, c *cell, field []byte) []byte {
	// To copy a short cell with the room behind it spares the branches on its length.
	const short = 32
	if len(*c) == 0 {
		*c = t.escape(slices.Grow(*c, short), field)
	}
	text, n := *c, len(dst)
	if len(text) > short || cap(dst)-n < short {
		return append(dst, text...)
	}
	type half = [short / 2]byte // a whole would go through memmove
	to, from := dst[n:n+short], text[:short]
	*(*half)(to) = half(from)
	*(*half)(to[short/2:]) = half(from[short/2:])
	return dst[:n+len(text)]
}
