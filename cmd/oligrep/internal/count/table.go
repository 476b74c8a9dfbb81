package count

import (
	"fmt"
	"html"
	"slices"
	"strconv"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/format"
)

// table renders counts. Each row is a name and then numbers, and perhaps a file.
type table struct {
	*plan
	// keys holds what comes before each column's value, and end what comes after the last.
	keys    []string
	end     string
	columns []string
	escape  func(dst, text []byte) []byte
}

func newTable(p *plan) *table {
	t := &table{plan: p, columns: p.columns(), end: "\n", escape: format.AppendTSV}
	separator := "\t"
	switch p.Format {
	case "csv":
		separator, t.escape = ",", format.AppendCSV
	case "jsonl":
		separator, t.escape, t.end = ",", format.AppendJSON, "}\n"
	case "multiqc":
		t.escape = appendMultiQC
	}
	t.keys = append([]string{""}, slices.Repeat([]string{separator}, len(t.columns)-1)...)
	if p.Format == "jsonl" {
		t.keys[0] = "{"
		for i, column := range t.columns {
			t.keys[i] += string(format.AppendJSON(nil, []byte(column))) + ":"
		}
	}
	return t
}

func (p *plan) columns() []string {
	if p.By == byPattern {
		columns := []string{"pattern", "hits", "plus", "minus", "sites", "records"}
		for distance := range slices.Max(p.Limits) + 1 {
			columns = append(columns, "distance_"+strconv.Itoa(distance))
		}
		return columns
	}
	switch {
	case p.By == byFile:
		return distinct(append([]string{"file"}, p.Patterns...))
	case p.WithFile:
		columns := distinct(append([]string{"file", "seq_id"}, p.Patterns...))
		return append(columns[1:], columns[0])
	}
	return distinct(append([]string{"seq_id"}, p.Patterns...))
}

// distinct numbers repeated names, of which JSON and MultiQC would keep only one.
func distinct(names []string) []string {
	names, taken := slices.Clone(names), map[string]int{}
	for i, name := range names {
		for n := max(taken[name], 1) + 1; taken[names[i]] > 0; n++ {
			names[i], taken[name] = name+"~"+strconv.Itoa(n), n
		}
		taken[names[i]] = 1
	}
	return names
}

// appendMultiQC keeps a name from being read as markup, as a comment or as a quoted field.
func appendMultiQC(dst, text []byte) []byte {
	if len(text) > 0 && text[0] == '#' {
		dst, text = append(dst, "&num;"...), text[1:]
	}
	return format.AppendVisible(dst, []byte(html.EscapeString(string(text))))
}

func (t *table) header() string {
	if t.NoHeader || t.Format == "jsonl" {
		return ""
	}
	var text []byte
	if t.Format == "multiqc" {
		text = fmt.Appendf(text, multiQCHeader, t.By, t.By, t.Value)
	}
	for i, column := range t.columns {
		text = t.escape(append(text, t.keys[i]...), []byte(column))
	}
	return string(text) + "\n"
}

const multiQCHeader = `# id: oligrep_by_%s
# section_name: oligrep, by %s
# description: The %s found by oligrep count.
# plot_type: table
`

func (t *table) appendPatterns(dst []byte, counts *tally) []byte {
	names := t.Patterns
	if t.Format == "multiqc" {
		names = distinct(names)
	}
	for pattern, name := range names {
		cells := counts.of(pattern)
		dst = t.escape(append(dst, t.keys[0]...), []byte(name))
		dst = strconv.AppendInt(append(dst, t.keys[1]...), cells[plusCell]+cells[minusCell], 10)
		for i, key := range t.keys[2:] {
			if dst = append(dst, key...); i < len(cells) {
				dst = strconv.AppendInt(dst, cells[i], 10)
			} else {
				dst = append(dst, '0')
			}
		}
		dst = append(dst, t.end...)
	}
	return dst
}

func (t *table) appendFile(dst []byte, file int, counts *tally) []byte {
	return append(t.appendValues(dst, t.Files[file], counts), t.end...)
}

func (t *table) appendRecord(dst []byte, file int, id []byte, counts *tally) []byte {
	if dst = t.appendValues(dst, id, counts); t.WithFile {
		dst = t.escape(append(dst, t.keys[len(t.keys)-1]...), t.Files[file])
	}
	return append(dst, t.end...)
}

func (t *table) appendValues(dst, name []byte, counts *tally) []byte {
	dst = t.escape(append(dst, t.keys[0]...), name)
	for pattern, key := range t.keys[1:][:len(t.Patterns)] {
		dst = append(dst, key...)
		switch cells := counts.of(pattern); {
		case cells[recordsCell] == 0:
			dst = append(dst, '0')
		case t.Value == "sites":
			dst = strconv.AppendInt(dst, cells[sitesCell], 10)
		case t.Value == "records":
			dst = strconv.AppendInt(dst, cells[recordsCell], 10)
		default:
			dst = strconv.AppendInt(dst, cells[plusCell]+cells[minusCell], 10)
		}
	}
	return dst
}
