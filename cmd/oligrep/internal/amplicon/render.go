package amplicon

import (
	"github.com/oligrep/oligrep/cmd/oligrep/internal/format"
)

var formatNames = []string{"tsv", "csv", "bed", "gff3", "jsonl", "fasta", "fastq", "pretty"}

// renderer writes products in one format.
type renderer struct {
	*plan
	header        string
	appendProduct func(dst []byte, p *product) []byte
	// These say which of a product's costly fields are read.
	needsCIGAR, needsAligned, needsLetters, needsQuality bool
}

func newRenderer(p *plan) *renderer {
	r := &renderer{plan: p}
	switch p.Format {
	case "tsv":
		r.setTable("\t", format.AppendTSV)
	case "csv":
		r.setTable(",", format.AppendCSV)
	case "jsonl":
		r.setTable(",", format.AppendJSON)
	case "bed":
		bed := format.New("bed", p.Options)
		r.appendProduct = func(dst []byte, p *product) []byte { return bed.AppendRow(dst, &p.whole) }
	case "gff3":
		r.header, r.appendProduct = "##gff-version 3\n", r.appendGFF3
	case "pretty":
		r.appendProduct, r.needsCIGAR, r.needsAligned = r.appendPretty, true, true
	default:
		r.appendProduct, r.needsLetters, r.needsQuality = r.appendRecord, true, p.Format == "fastq"
	}
	if p.Options.NoHeader {
		r.header = ""
	}
	return r
}

func (r *renderer) setTable(separator string, escape func(dst, text []byte) []byte) {
	t := newTable(r.plan, separator, escape)
	r.header, r.appendProduct, r.needsCIGAR = t.header, t.appendProduct, true
}

func (r *renderer) appendGFF3(dst []byte, p *product) []byte {
	dst = format.AppendInt(format.AppendGFFSeqID(dst, p.whole.SeqID), "\toligrep\tPCR_product\t", p.whole.Start+1)
	dst = format.AppendInt(format.AppendInt(dst, "\t", p.whole.End), "\t", p.whole.Distance)
	dst = format.AppendGFFValue(append(append(dst, '\t', p.whole.Strand()), "\t.\tName="...), p.whole.Pattern)
	return r.appendAttributes(dst, p, ';', format.AppendGFFValue)
}

// appendRecord writes FASTA or FASTQ.
func (r *renderer) appendRecord(dst []byte, p *product) []byte {
	if r.needsQuality {
		dst = append(dst, '@')
	} else {
		dst = append(dst, '>')
	}
	dst = format.AppendVisible(append(p.whole.AppendPlace(dst), " pair="...), p.whole.Pattern)
	dst = append(append(r.appendAttributes(dst, p, ' ', format.AppendVisible), p.whole.Matched...), '\n')
	if r.needsQuality {
		dst = append(append(append(dst, "+\n"...), p.quality...), '\n')
	}
	return dst
}

// appendAttributes ends a line with the oligos and their distances, as key=value.
func (r *renderer) appendAttributes(dst []byte, p *product, separator byte, escape func(dst, text []byte) []byte) []byte {
	for role, oligo := range p.oligos {
		dst = escape(append(append(append(dst, separator), role...), '='), oligo.Pattern)
		dst = format.AppendInt(append(append(dst, separator), role...), "_distance=", oligo.Distance)
	}
	if r.Options.WithFile {
		dst = escape(append(append(dst, separator), "file="...), p.whole.File)
	}
	return append(dst, '\n')
}

func (r *renderer) appendPretty(dst []byte, p *product) []byte {
	dst = r.Options.AppendTitle(dst, &p.whole, "length", p.whole.End-p.whole.Start)
	for role, oligo := range p.oligos {
		dst = format.AppendVisible(append(append(append(dst, "  "...), role...), ' '), oligo.Pattern)
		dst = r.Options.AppendDrawing(append(format.AppendInt(dst, "  distance ", oligo.Distance), '\n'), oligo)
	}
	return dst
}
