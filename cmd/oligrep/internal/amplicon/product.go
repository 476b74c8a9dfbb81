package amplicon

import (
	"github.com/oligrep/oligrep/cmd/oligrep/internal/format"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/shard"
)

// product is a row of output.
type product struct {
	// whole has the pair's name as its Pattern and, for formats that need them, the letters as Matched.
	whole   format.Row
	quality []byte
	// A product without a probe has an empty probe.CIGAR.
	forward, reverse, probe format.Row
}

func (p *product) rows() [4]*format.Row {
	return [...]*format.Row{&p.whole, &p.forward, &p.reverse, &p.probe}
}

func (p *product) hasProbe() bool { return len(p.probe.CIGAR) > 0 }

// oligos yields the name of each oligo's role, and its row.
func (p *product) oligos(yield func(string, *format.Row) bool) {
	_ = yield("forward", &p.forward) && yield("reverse", &p.reverse) && p.hasProbe() && yield("probe", &p.probe)
}

func (p *product) appendItem(dst []byte) []byte {
	for _, row := range p.rows() {
		dst = row.AppendItem(dst)
	}
	return shard.AppendBytes(dst, p.quality)
}

func (p *product) readItem(item *shard.Fields, start shard.Place) {
	for _, row := range p.rows() {
		row.ReadItem(item, start)
	}
	item.Bytes(&p.quality)
}
