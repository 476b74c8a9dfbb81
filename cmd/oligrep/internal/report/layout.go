package report

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// maxNumber keeps positions and distances exact in a browser, also when added.
const maxNumber = 1 << 50

// kind is the command that wrote a result, and its names for the columns.
type kind struct {
	command string
	pattern string
	// prefixes begin the columns of each oligo.
	prefixes []string
}

var (
	locate   = &kind{"locate", "pattern", []string{""}}
	amplicon = &kind{"amplicon", "pair", []string{"forward_", "reverse_"}}
)

// hit is a row of either kind. A product's distance is the sum of its primers'.
type hit struct {
	kind                  *kind
	file, record, pattern string
	strand                int // 0 for plus, 1 for minus
	start, end, distance  int
	bindings              []binding
}

// binding is how one oligo of a hit aligns. All but distance may be empty.
type binding struct {
	name, cigar, matched string
	distance             int
}

// layout says where the columns are.
type layout struct {
	kind                                      *kind
	width                                     int
	file, record, pattern, strand, start, end column
	oligos                                    []oligoColumns
}

type oligoColumns struct{ name, cigar, matched, distance column }

// column has the index -1 if it is absent.
type column struct {
	name  string
	index int
}

var errNoHeader = errors.New("not results of locate or amplicon: no header with seq_id and pattern or pair")

func newLayout(header []string) (layout, error) {
	var problem error
	optional := func(name string) column {
		c := column{name, -1}
		for i, field := range header {
			if strings.EqualFold(strings.TrimSpace(field), name) {
				if c.index >= 0 {
					problem = fmt.Errorf("two %s columns", name)
				}
				c.index = i
			}
		}
		return c
	}
	required := func(name string) column {
		c := optional(name)
		if c.index < 0 && problem == nil {
			problem = fmt.Errorf("no %s column", name)
		}
		return c
	}
	l := layout{kind: locate, width: len(header), file: optional("file")}
	if optional(amplicon.pattern).index >= 0 {
		l.kind = amplicon
	}
	l.record, l.pattern = required("seq_id"), required(l.kind.pattern)
	if l.record.index < 0 && l.pattern.index < 0 {
		return layout{}, errNoHeader
	}
	l.strand, l.start, l.end = required("strand"), required("start"), required("end")
	for _, prefix := range l.kind.prefixes {
		o := oligoColumns{column{index: -1}, optional(prefix + "cigar"), optional(prefix + "matched"), required(prefix + "distance")}
		if prefix != "" {
			o.name = optional(strings.TrimSuffix(prefix, "_"))
		}
		l.oligos = append(l.oligos, o)
	}
	return l, problem
}

// parse fills h from one row.
func (l *layout) parse(fields []string, h *hit) (err error) {
	if len(fields) < l.width || !blank(fields[l.width:]) {
		return fmt.Errorf("%d columns, but the header has %d", len(fields), l.width)
	}
	*h = hit{
		kind: l.kind, bindings: h.bindings[:0],
		file: l.file.text(fields), record: l.record.text(fields), pattern: l.pattern.text(fields),
	}
	switch strand := l.strand.text(fields); strand {
	case "+":
	case "-":
		h.strand = 1
	default:
		return fmt.Errorf("strand is %.40q, not + or -", strand)
	}
	if h.start, err = l.start.number(fields, 1); err != nil {
		return err
	}
	if h.end, err = l.end.number(fields, h.start); err != nil {
		return err
	}
	for _, o := range l.oligos {
		distance, err := o.distance.number(fields, 0)
		if err != nil {
			return err
		}
		h.distance += distance
		h.bindings = append(h.bindings, binding{o.name.text(fields), o.cigar.text(fields), o.matched.text(fields), distance})
	}
	return nil
}

func (c column) text(fields []string) string {
	if c.index < 0 {
		return ""
	}
	return strings.TrimSpace(fields[c.index])
}

func (c column) number(fields []string, least int) (int, error) {
	text := c.text(fields)
	n, err := strconv.Atoi(strings.TrimSuffix(text, ".0")) // as data frames write whole numbers
	if err != nil || n < least || int64(n) > maxNumber {
		return 0, fmt.Errorf("%s is %.40q, not a whole number from %d up", c.name, text, least)
	}
	return n, nil
}

func blank(fields []string) bool {
	for _, field := range fields {
		if strings.TrimSpace(field) != "" {
			return false
		}
	}
	return true
}
