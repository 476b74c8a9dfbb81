package agrep

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/internal/syntax"
)

// expression selects a record if all terms of any of its clauses occur in it.
type expression struct {
	terms []term
	// sizes holds the number of terms in each clause.
	sizes []int
}

// term is one pattern for the engine, but for its characters, which have no codes yet.
type term struct {
	text, origin string
	tokens       []token
	clause       int
}

// isPlainASCII reports whether the term has only positions that accept a range of ASCII, and no marks.
func (t *term) isPlainASCII() bool {
	return !slices.ContainsFunc(t.tokens, func(t token) bool {
		ranges := t.set.ranges
		return t.marks != "" || t.set.negated || len(ranges) != 1 || ranges[0].last >= utf8.RuneSelf
	})
}

// token is marks of the pattern language or else one position.
type token struct {
	marks string
	set   charSet
}

type charRange struct{ first, last rune }

type charSet struct {
	ranges  []charRange
	negated bool
}

// nextChar reads UTF-8, and takes any other byte as Latin-1.
func nextChar[T string | []byte](text T) (char rune, size int) {
	if char, size = utf8.DecodeRuneInString(string(text[:min(len(text), utf8.UTFMax)])); size == 1 {
		return rune(text[0]), 1
	}
	return char, size
}

func fold(char rune) rune { return unicode.ToLower(unicode.ToUpper(char)) }

// add reads one argument or line: terms with ';' for AND between them, and ',' for OR, which binds less.
func (e *expression) add(text, origin string, o *Options) error {
	if o.Fixed {
		text = quote(text)
	}
	for _, clause := range splitAt(text, ',') {
		texts := splitAt(clause, ';')
		for _, text := range texts {
			t, err := newTerm(text, o)
			if err != nil {
				return fmt.Errorf("%spattern %.40q: %w", origin, text, err)
			}
			t.origin, t.clause = strings.TrimSuffix(origin, ": "), len(e.sizes)
			e.terms = append(e.terms, t)
		}
		e.sizes = append(e.sizes, len(texts))
	}
	return nil
}

func quote(text string) string {
	var quoted []byte
	for i := range len(text) {
		if strings.IndexByte(syntax.Marks+",;", text[i]) >= 0 {
			quoted = append(quoted, '\\')
		}
		quoted = append(quoted, text[i])
	}
	return string(quoted)
}

// splitAt cuts text at each mark that is outside all brackets and not behind a backslash.
func splitAt(text string, mark byte) (parts []string) {
	start, depth, inSet := 0, 0, false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case inSet || c == '[':
			inSet = c != ']'
		case c == '(' || c == '<' || c == '{':
			depth++
		case c == ')' || c == '>' || c == '}':
			depth--
		case c == mark && depth == 0:
			parts, start = append(parts, text[start:i]), i+1
		}
	}
	return append(parts, text[start:])
}

func newTerm(text string, o *Options) (term, error) {
	// Read as bytes, the text has the same faults, and their messages point at what the user wrote.
	if _, err := syntax.Parse(text, alphabet.Text); err != nil {
		return term{}, err
	}
	t := term{text: text}
	for rest := text; rest != ""; {
		var next token
		switch c := rest[0]; {
		case c == '{':
			next.marks = rest[:max(1, strings.IndexByte(rest, '}')+1)]
			rest = rest[len(next.marks):]
		case c == '[':
			var err error
			if next.set, rest, err = readSet(rest[1:]); err != nil {
				return term{}, err
			}
		case c != '\\' && strings.IndexByte(syntax.Marks, c) >= 0:
			next.marks, rest = rest[:1], rest[1:]
		default:
			var char rune
			char, rest = readChar(rest)
			next.set.ranges = []charRange{{char, char}}
		}
		if o.IgnoreCase {
			next.set = next.set.folded()
		}
		t.tokens = append(t.tokens, next)
	}
	t.tokens = o.delimit(t.tokens)
	return t, nil
}

func readChar(text string) (char rune, rest string) {
	if text[0] == '\\' && len(text) > 1 {
		text = text[1:]
	}
	char, size := nextChar(text)
	return char, text[size:]
}

// readSet reads from after a '['.
func readSet(text string) (set charSet, rest string, err error) {
	if strings.HasPrefix(text, "[:") {
		return set, "", errors.New("named classes are not supported: write the ranges out, as in [a-zA-Z]")
	}
	rest, set.negated = strings.CutPrefix(text, "^")
	for rest != "" && rest[0] != ']' {
		var r charRange
		r.first, rest = readChar(rest)
		if r.last = r.first; len(rest) > 1 && rest[0] == '-' && rest[1] != ']' {
			r.last, rest = readChar(rest[1:])
		}
		if r.last < r.first {
			return set, "", errors.New("a range runs backwards")
		}
		set.ranges = append(set.ranges, r)
	}
	return set, strings.TrimPrefix(rest, "]"), nil
}

// folded returns the set for a text whose case is folded.
func (s charSet) folded() charSet {
	if len(s.ranges) == 1 && s.ranges[0].first == s.ranges[0].last {
		char := fold(s.ranges[0].first)
		return charSet{[]charRange{{char, char}}, s.negated}
	}
	ranges := slices.Clone(s.ranges)
	for _, r := range s.ranges {
		for char := r.first; char <= r.last; char++ {
			if to := fold(char); to < r.first || to > r.last {
				ranges = append(ranges, charRange{to, to})
			}
		}
	}
	return charSet{ranges, s.negated}
}

// delimit carries out -x and -w. No error can stand in for the character that ends a word.
func (o *Options) delimit(tokens []token) []token {
	switch {
	case o.WholeRecord:
		return slices.Concat([]token{{marks: "^("}}, tokens, []token{{marks: ")$"}})
	case o.WholeWord:
		border := token{set: charSet{wordChars(), true}}
		return slices.Concat([]token{{marks: "(^|<"}, border, {marks: ">)("}}, tokens, []token{{marks: ")(<"}, border, {marks: ">|$)"}})
	}
	return tokens
}
