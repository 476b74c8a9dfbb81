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
	// id and name are those of whole.
	id               cell
	name             *cell
	forward, reverse *primer
	// A product without a probe has an empty probe.CIGAR.
	probe format.Row
}

// primer is a primer's hit, which many products may share.
type primer struct {
	format.Row
	site                 uint64
	name, matched, cigar cell
}

// pairName is the name of a pair or, if they form none, of two primers.
type pairName struct {
	// of holds the pair and the two primers, each counted from 1.
	of   [3]int
	text []byte
	cell
}

// cell keeps a field as a table shows it, so that it is escaped once for all rows. Empty, it is not yet made.
type cell []byte

func (c *cell) forget() { *c = (*c)[:0] }

func (p *primer) forget() {
	p.name.forget()
	p.matched.forget()
	p.cigar.forget()
}

// newProduct returns a product that shares nothing, to be read from shards.
func newProduct() product {
	return product{name: new(cell), forward: new(primer), reverse: new(primer)}
}

func (p *product) rows() [4]*format.Row {
	return [...]*format.Row{&p.whole, &p.forward.Row, &p.reverse.Row, &p.probe}
}

func (p *product) hasProbe() bool { return len(p.probe.CIGAR) > 0 }

// oligos yields the name of each oligo's role, and its row.
func (p *product) oligos(yield func(string, *format.Row) bool) {
	_ = yield("forward", &p.forward.Row) && yield("reverse", &p.reverse.Row) && p.hasProbe() && yield("probe", &p.probe)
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
	p.id.forget()
	p.name.forget()
	p.forward.forget()
	p.reverse.forget()
}
