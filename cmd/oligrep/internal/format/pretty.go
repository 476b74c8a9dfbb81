package format

const (
	prettyWidth = 80 // columns of alignment on one line

	bold, red, dim, plain = "\x1b[1m", "\x1b[1;31m", "\x1b[2m", "\x1b[0m"

	// flank stands in a drawing where a CIGAR's operation would.
	flank = ' '
)

// newPretty draws each alignment between its flanks:
//
//	chr1:101-112(+)  probe  distance 2
//	  pattern        GATTA-CAGGCT
//	                 ||| | ||||||
//	  sequence  CCCCCGATAAGCAGGCTCCCCC
func newPretty(o Options) Format {
	return Format{NeedsCIGAR: true, NeedsAligned: true, AppendRow: func(dst []byte, row *Row) []byte {
		return o.AppendDrawing(o.AppendTitle(dst, row, "distance", int64(row.Distance)), row)
	}}
}

// AppendTitle appends a line with the row's place and pattern, and one figure.
func (o *Options) AppendTitle(dst []byte, row *Row, label string, figure int64) []byte {
	dst = o.appendStyle(row.AppendPlace(o.appendStyle(dst, bold)), plain)
	dst = AppendVisible(append(dst, "  "...), row.Pattern)
	dst = AppendInt(append(append(dst, "  "...), label...), " ", figure)
	if o.WithFile {
		dst = AppendVisible(append(dst, "  "...), row.File)
	}
	return append(dst, '\n')
}

// AppendDrawing appends row's alignment as blocks of three lines, each block followed by an empty line.
func (o *Options) AppendDrawing(dst []byte, row *Row) []byte {
	var room [prettyWidth]column
	block := room[:0]
	add := func(c column) {
		if len(block) == prettyWidth {
			dst, block = o.appendBlock(dst, block), room[:0]
		}
		block = append(block, c)
	}
	for _, letter := range row.Upstream {
		add(column{flank, ' ', letter})
	}
	for c := range row.columns {
		add(c)
	}
	for _, letter := range row.Downstream {
		add(column{flank, ' ', letter})
	}
	return o.appendBlock(dst, block)
}

func (o *Options) appendBlock(dst []byte, block []column) []byte {
	dst = append(dst, "  pattern   "...)
	for _, c := range block {
		dst = append(dst, c.pattern)
	}
	dst = append(endLine(dst), "            "...)
	for _, c := range block {
		if c.operation == '=' {
			dst = append(dst, '|')
		} else {
			dst = append(dst, ' ')
		}
	}
	dst = append(endLine(dst), "  sequence  "...)
	current := plain
	for _, c := range block {
		if style := c.style(); style != current {
			dst, current = o.appendStyle(o.appendStyle(dst, plain), style), style
		}
		dst = append(dst, c.sequence)
	}
	return append(o.appendStyle(dst, plain), '\n', '\n')
}

func (c column) style() string {
	switch c.operation {
	case '=':
		return plain
	case flank, 'N':
		return dim
	}
	return red
}

func (o *Options) appendStyle(dst []byte, style string) []byte {
	if !o.Colour {
		return dst
	}
	return append(dst, style...)
}

// endLine ends a line without trailing spaces.
func endLine(dst []byte) []byte {
	for dst[len(dst)-1] == ' ' {
		dst = dst[:len(dst)-1]
	}
	return append(dst, '\n')
}
