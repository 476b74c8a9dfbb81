package motifs

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/motifs/internal/notation"
)

// mismatchTag gives a pattern its own limit in the files of fuzznuc.
const mismatchTag = "<mismatch="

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
	maxErrors, err := mismatchLimit(description)
	if err != nil {
		return b.errorf(r.line, "%w", err)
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
	for i := range len(header) {
		if c := header[i]; c > ' ' && c <= '~' && c != '<' {
			continue
		}
		if r, _ := utf8.DecodeRuneInString(header[i:]); unicode.IsSpace(r) || strings.HasPrefix(header[i:], mismatchTag) {
			return header[:i], header[i:]
		}
	}
	return header, ""
}

// mismatchLimit returns the limit in a description, or nil if it has none.
func mismatchLimit(description string) (*int, error) {
	if description == "" || !strings.Contains(description, mismatchTag) {
		return nil, nil
	}
	_, rest, _ := strings.Cut(description, mismatchTag)
	value, _, _ := strings.Cut(rest, ">")
	n, err := strconv.Atoi(value)
	if err != nil || n < 0 {
		return nil, fmt.Errorf("%s%s> is not a whole number", mismatchTag, notation.Excerpt(value))
	}
	return &n, nil
}

func endsInStop(protein string) bool {
	return len(protein) > 1 && strings.TrimLeftFunc(protein, unicode.IsLetter) == "*"
}
