package amplicon

import (
	"strings"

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
	columns := strings.Fields(`seq_id pair strand start end length forward reverse forward_distance reverse_distance
		forward_matched reverse_matched forward_cigar reverse_cigar`)
	if r.WithProbe {
		columns = append(columns, "probe", "probe_distance")
	}
	if r.Options.WithFile {
		columns = append(columns, "file")
	}
	// keys holds what comes before each column's value.
	keys, quote, null, end := make([]string, len(columns)), "", "", "\n"
	for i, column := range columns {
		if keys[i] = separator; r.Format == "jsonl" {
			keys[i] += `"` + column + `":`
		}
	}
	if keys[0] = keys[0][1:]; r.Format == "jsonl" {
		keys[0], quote, null, end = "{"+keys[0], `"`, "null", "}\n"
	} else {
		r.header = strings.Join(columns, separator) + "\n"
	}
	r.needsCIGAR = true
	r.appendProduct = func(dst []byte, p *product) []byte {
		row := fields{dst, keys, escape}
		row.text(p.whole.SeqID, p.whole.Pattern)
		row.dst = append(append(append(row.next(), quote...), p.whole.Strand()), quote...)
		row.numbers(p.whole.Start+1, p.whole.End, p.whole.End-p.whole.Start)
		row.text(p.forward.Pattern, p.reverse.Pattern)
		row.numbers(int64(p.forward.Distance), int64(p.reverse.Distance))
		row.text(p.forward.Matched, p.reverse.Matched, p.forward.CIGAR, p.reverse.CIGAR)
		if p.hasProbe() {
			row.text(p.probe.Pattern)
			row.numbers(int64(p.probe.Distance))
		} else if r.WithProbe {
			row.dst = append(row.next(), null...)
			row.dst = append(row.next(), null...)
		}
		if r.Options.WithFile {
			row.text(p.whole.File)
		}
		return append(row.dst, end...)
	}
}

// fields appends values, each after the next key.
type fields struct {
	dst    []byte
	keys   []string
	escape func(dst, text []byte) []byte
}

func (f *fields) next() []byte {
	if len(f.keys) == 0 {
		return f.dst // only a damaged shard has too many values
	}
	key := f.keys[0]
	f.keys = f.keys[1:]
	return append(f.dst, key...)
}

func (f *fields) text(values ...[]byte) {
	for _, value := range values {
		f.dst = f.escape(f.next(), value)
	}
}

func (f *fields) numbers(values ...int64) {
	for _, value := range values {
		f.dst = format.AppendInt(f.next(), "", value)
	}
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
