package motifs

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/motifs/internal/notation"
)

func isFASTAComment(line string) bool {
	return line == "" || line[0] == ';' || line[0] == '#' || strings.HasPrefix(line, "```")
}

func startsLikeFASTA(text string) bool {
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); !isFASTAComment(line) {
			return line[0] == '>'
		}
	}
	return false
}

// record is a FASTA record being read.
type record struct {
	line   int
	header string
	parts  []string
	length int
}

func (b *builder) readFASTA(text string) error {
	b.panel.Format = formatFASTA
	b.expect(strings.Count(text, ">"))
	var r record
	for number := 1; text != ""; number++ {
		var line string
		line, text, _ = strings.Cut(text, "\n")
		switch line = strings.TrimSpace(line); {
		case isFASTAComment(line):
		case line[0] == '>':
			if err := b.addRecord(&r); err != nil {
				return err
			}
			r = record{line: number, header: line[1:], parts: r.parts[:0]}
		case r.line == 0:
			return b.errorf(number, "expected a FASTA header, which starts with >")
		default:
			r.parts = append(r.parts, line)
			if r.length += len(line); r.length > maxPatternLength {
				return b.addRecord(&r) // which refuses it, with no need to read on
			}
		}
	}
	return b.addRecord(&r)
}

func (b *builder) addRecord(r *record) error {
	if r.line == 0 {
		return nil
	}
	name, description := splitHeader(r.header)
	if len(r.parts) == 0 {
		return b.errorf(r.line, "%q has no sequence", notation.Excerpt(name))
	}
	var maxErrors *int
	if _, rest, found := strings.Cut(description, "<mismatch="); found {
		value, _, _ := strings.Cut(rest, ">")
		n, err := strconv.Atoi(value)
		if err != nil || n < 0 {
			return b.errorf(r.line, "<mismatch=%s> is not a whole number", notation.Excerpt(value))
		}
		maxErrors = &n
	}
	text := strings.Join(r.parts, "")
	if b.Alphabet == alphabet.Protein && endsInStop(text) {
		b.warn(r.line, "took the final * of %q for a stop codon and left it out", notation.Excerpt(name))
		text = text[:len(text)-1]
	}
	return b.add(r.line, name, text, maxErrors)
}

// splitHeader cuts a header after its first word.
func splitHeader(header string) (name, description string) {
	header = strings.TrimSpace(header)
	for i, r := range header {
		if (r <= ' ' || r > '~') && unicode.IsSpace(r) || r == '<' && strings.HasPrefix(header[i:], "<mismatch=") {
			return header[:i], header[i:]
		}
	}
	return header, ""
}

func endsInStop(protein string) bool {
	return len(protein) > 1 && strings.TrimLeftFunc(protein, unicode.IsLetter) == "*"
}
