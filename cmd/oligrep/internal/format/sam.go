package format

import "github.com/oligrep/oligrep/alphabet"

const maxQueryName = 254

// newSAM writes each hit as an alignment of the pattern, as the query, to the record.
func newSAM(o Options) Format {
	labels := [3]string{"\tXU:Z:", "\tXW:Z:", "\tXF:Z:"}
	return Format{
		NeedsCIGAR:   true,
		NeedsAligned: true,
		Header:       "@HD\tVN:1.6\tSO:unknown\n@PG\tID:oligrep\tPN:oligrep\tVN:" + o.Version + "\n",
		AppendRow: func(dst []byte, row *Row) []byte {
			dst = AppendInt(appendAlignment(dst, row), "\t*\tNM:i:", editCount(row))
			dst = AppendInt(dst, "\tXD:i:", row.Distance)
			return append(o.appendExtras(dst, row, &labels, appendTagValue), '\n')
		},
		AppendRecord: func(dst, seqID []byte, length int64) []byte {
			if length == 0 { // SAM has no empty references
				return dst
			}
			dst = AppendInt(appendReferenceName(append(dst, "@SQ\tSN:"...), seqID), "\tLN:", length)
			if o.Circular {
				dst = append(dst, "\tTP:circular"...)
			}
			return append(dst, '\n')
		},
	}
}

// appendAlignment appends the columns from QNAME to SEQ, which SAM gives on the forward strand.
func appendAlignment(dst []byte, row *Row) []byte {
	start := len(dst)
	dst = appendPercent(dst, row.Pattern, func(c byte) bool { return c <= ' ' || c > '~' || c == '@' })
	dst = dst[:min(len(dst), start+maxQueryName)]
	if row.Minus {
		dst = append(dst, "\t16\t"...)
	} else {
		dst = append(dst, "\t0\t"...)
	}
	dst = AppendInt(appendReferenceName(dst, row.SeqID), "\t", row.Start+1)
	dst = append(dst, "\t255\t"...)
	const noMate = "\t*\t0\t0\t"
	if row.Minus {
		return alphabet.AppendReverseComplement(append(appendReversed(dst, row.CIGAR), noMate...), row.Aligned)
	}
	return append(append(append(dst, row.CIGAR...), noMate...), row.Aligned...)
}

// appendReferenceName changes as little as it can, since the name must still match the FASTA file's.
func appendReferenceName(dst, name []byte) []byte {
	if len(name) > 0 && (name[0] == '*' || name[0] == '=') {
		dst = appendPercent(dst, name[:1], func(byte) bool { return true })
		if name = name[1:]; len(name) == 0 {
			return dst
		}
	}
	return appendPercent(dst, name, isControl)
}

func appendTagValue(dst, text []byte) []byte {
	return appendPercent(dst, text, func(c byte) bool { return c < ' ' || c > '~' })
}

// editCount is SAM's NM, as samtools calmd counts it. Unlike the distance it knows no costs,
// and takes a degenerate letter for a mismatch.
func editCount(row *Row) int {
	const anyBase = 15
	edits := 0
	for c := range row.columns {
		base := alphabet.DNA.Set(c.sequence)
		if c.operation != 'N' && (base != alphabet.DNA.Set(c.pattern) || base == 0 || base == anyBase) {
			edits++
		}
	}
	return edits
}
