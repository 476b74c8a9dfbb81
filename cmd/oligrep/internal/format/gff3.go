package format

import "strings"

func newGFF3(o Options) Format {
	sourceAndType := "\toligrep\tnucleotide_motif\t"
	if o.Protein {
		sourceAndType = "\toligrep\tpolypeptide_motif\t"
	}
	labels := [3]string{";upstream=", ";downstream=", ";file="}
	return Format{
		NeedsCIGAR: true,
		Header:     "##gff-version 3\n",
		AppendRow: func(dst []byte, row *Row) []byte {
			dst = AppendGFFSeqID(dst, row.SeqID)
			dst = AppendInt(dst, sourceAndType, row.Start+1)
			dst = AppendInt(dst, "\t", row.End)
			dst = append(AppendInt(dst, "\t", row.Distance), '\t', row.Strand())
			dst = AppendGFFValue(append(dst, "\t.\tName="...), row.Pattern)
			dst = AppendInt(dst, ";distance=", row.Distance)
			dst = AppendGFFValue(append(dst, ";matched="...), row.Matched)
			dst = AppendGFFValue(append(dst, ";cigar="...), row.CIGAR)
			return append(o.appendExtras(dst, row, &labels, AppendGFFValue), '\n')
		},
	}
}

// AppendGFFSeqID appends the first column of a GFF3 line.
func AppendGFFSeqID(dst, id []byte) []byte {
	return appendPercent(dst, id, func(c byte) bool {
		alphanumeric := '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z'
		return !alphanumeric && strings.IndexByte(".:^*$@!+_?-|", c) < 0
	})
}

// AppendGFFValue appends the value of a GFF3 attribute.
func AppendGFFValue(dst, text []byte) []byte {
	return appendPercent(dst, text, func(c byte) bool {
		return isControl(c) || c == '%' || c == ';' || c == '=' || c == '&' || c == ','
	})
}
