package format

import "strings"

func newTSV(o Options) Format { return newTable(o, "\t", AppendTSV) }

func newCSV(o Options) Format { return newTable(o, ",", AppendCSV) }

func newTable(o Options, separator string, escape func(dst, text []byte) []byte) Format {
	columns := []string{"seq_id", "pattern", "strand", "start", "end", "distance", "matched", "cigar"}
	if o.WithFlanks {
		columns = append(columns, "upstream", "downstream")
	}
	if o.WithFile {
		columns = append(columns, "file")
	}
	gap, labels := separator[0], [3]string{separator, separator, separator}
	return Format{
		NeedsCIGAR: true,
		Header:     strings.Join(columns, separator) + "\n",
		AppendRow: func(dst []byte, row *Row) []byte {
			dst = escape(dst, row.SeqID)
			dst = escape(append(dst, gap), row.Pattern)
			dst = AppendInt(append(dst, gap, row.Strand(), gap), "", row.Start+1)
			dst = AppendInt(append(dst, gap), "", row.End)
			dst = AppendInt(append(dst, gap), "", row.Distance)
			dst = escape(append(dst, gap), row.Matched)
			dst = append(append(dst, gap), row.CIGAR...)
			return append(o.appendExtras(dst, row, &labels, escape), '\n')
		},
	}
}

// newBED writes BED6 with the distance as the score.
func newBED(o Options) Format {
	labels := [3]string{"\t", "\t", "\t"}
	return Format{AppendRow: func(dst []byte, row *Row) []byte {
		dst = AppendBED(dst, row.SeqID)
		dst = AppendInt(dst, "\t", row.Start)
		dst = AppendInt(dst, "\t", row.End)
		dst = AppendBED(append(dst, '\t'), row.Pattern)
		dst = append(AppendInt(dst, "\t", row.Distance), '\t', row.Strand())
		return append(o.appendExtras(dst, row, &labels, AppendBED), '\n')
	}}
}

// AppendBED appends one field of a BED line, which may not be empty.
func AppendBED(dst, text []byte) []byte {
	if len(text) == 0 {
		return append(dst, '.')
	}
	return AppendVisible(dst, text)
}

func newJSONL(o Options) Format {
	labels := [3]string{`,"upstream":`, `,"downstream":`, `,"file":`}
	return Format{NeedsCIGAR: true, AppendRow: func(dst []byte, row *Row) []byte {
		dst = AppendJSON(append(dst, `{"seq_id":`...), row.SeqID)
		dst = AppendJSON(append(dst, `,"pattern":`...), row.Pattern)
		dst = append(append(dst, `,"strand":"`...), row.Strand(), '"')
		dst = AppendInt(dst, `,"start":`, row.Start+1)
		dst = AppendInt(dst, `,"end":`, row.End)
		dst = AppendInt(dst, `,"distance":`, row.Distance)
		dst = AppendJSON(append(dst, `,"matched":`...), row.Matched)
		dst = AppendJSON(append(dst, `,"cigar":`...), row.CIGAR)
		return append(o.appendExtras(dst, row, &labels, AppendJSON), '}', '\n')
	}}
}

// newFASTA writes each hit's sequence, with its flanks, on one line.
func newFASTA(o Options) Format {
	return Format{AppendRow: func(dst []byte, row *Row) []byte {
		dst = row.AppendPlace(append(dst, '>'))
		dst = AppendVisible(append(dst, " pattern="...), row.Pattern)
		dst = AppendInt(dst, " distance=", row.Distance)
		if o.WithFlanks {
			dst = AppendInt(dst, " upstream=", len(row.Upstream))
			dst = AppendInt(dst, " downstream=", len(row.Downstream))
		}
		if o.WithFile {
			dst = AppendVisible(append(dst, " file="...), row.File)
		}
		dst = append(append(dst, '\n'), row.Upstream...)
		return append(append(append(dst, row.Matched...), row.Downstream...), '\n')
	}}
}

// AppendPlace appends "chr1:101-120(+)".
func (r *Row) AppendPlace(dst []byte) []byte {
	dst = AppendInt(AppendVisible(dst, r.SeqID), ":", r.Start+1)
	return append(AppendInt(dst, "-", r.End), '(', r.Strand(), ')')
}
