// Package notation translates the ways people write a sequence into the pattern language:
// pasted primers, vendors' order codes, enzyme sites and PROSITE.
package notation

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/oligrep/oligrep/alphabet"
)

// Source is where a pattern was written. It settles the marks that mean two things.
type Source int

const (
	// File is a file that says nothing of its notation.
	File Source = iota
	// Argument is the command line, where the pattern language has the benefit of the doubt.
	Argument
	// Patterns is a column headed "pattern" or "motif": * and + are repeats.
	Patterns
	// Order is an order sheet: * is a bond, +A is LNA and rA is RNA.
	Order
	// Sites is a list of enzymes: a leading ^ is a cut, not an anchor.
	Sites
)

// Dialect is a way of writing patterns.
type Dialect struct {
	Alphabet alphabet.Alphabet
	Prosite  bool
	Source   Source
}

// Translate returns text in the pattern language.
// What it does not recognise it leaves in place, for the parser of that language to point at.
func (d Dialect) Translate(text string) (string, error) {
	switch {
	case d.Alphabet == alphabet.Text:
		return text, nil
	case d.Prosite:
		return fromProsite(withoutBlanks(ToASCII(text)), d.Alphabet)
	case d.Alphabet == alphabet.Protein:
		return withoutBlanks(ToASCII(text)), nil
	case oneCase(text):
		return text, checkGluedLabel(text)
	}
	text = strings.TrimSpace(ToASCII(text))
	if site, ok := withoutCuts(text, d.Source == Sites); ok {
		return site, nil
	}
	return fromOligo(text, d.Source)
}

// oneCase reports whether text is letters of one case alone, as nearly all patterns are.
func oneCase(text string) bool {
	if text == "" {
		return true
	}
	first := 'A' | text[0]&lowerCase
	for i := range len(text) {
		if text[i]-first >= 26 {
			return false
		}
	}
	return true
}

// ToASCII undoes typesetting: it gives one form to blanks, dashes and primes, and drops what is invisible.
func ToASCII(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case r < utf8.RuneSelf:
			return r
		case r == '−' || unicode.Is(unicode.Pd, r):
			return '-'
		case strings.ContainsRune("’‘′´ʹʼ΄", r):
			return '\''
		case r == '∗':
			return '*'
		case '！' <= r && r <= '～':
			return r - '！' + '!'
		case unicode.Is(unicode.Cf, r):
			return -1
		}
		return r
	}, text)
}

func withoutBlanks(text string) string { return strings.ReplaceAll(text, " ", "") }

// without returns text less the given characters.
func without(text, characters string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(characters, r) {
			return -1
		}
		return r
	}, text)
}

const lowerCase = 'a' - 'A'

func isUpper(c byte) bool  { return 'A' <= c && c <= 'Z' }
func isLower(c byte) bool  { return 'a' <= c && c <= 'z' }
func isLetter(c byte) bool { return isLower(c | lowerCase) }
func isDigit(c byte) bool  { return '0' <= c && c <= '9' }

// isCode reports whether c is an IUPAC code or inosine.
func isCode(c byte) bool { return alphabet.DNA.Set(c) != 0 || c|lowerCase == 'i' }

// isBase reports whether c is one of the unambiguous bases.
func isBase(c byte) bool {
	set := alphabet.DNA.Set(c)
	return set != 0 && set&(set-1) == 0
}

func count(text string, is func(byte) bool) (n int) {
	for i := range len(text) {
		if is(text[i]) {
			n++
		}
	}
	return n
}

// all reports whether text has bytes, and all are of one kind.
func all(text string, is func(byte) bool) bool { return text != "" && count(text, is) == len(text) }

// Excerpt shortens text to fit in a message.
func Excerpt(text string) string {
	const most = 60
	if len(text) <= most {
		return text
	}
	return strings.ToValidUTF8(text[:most], "") + "..."
}
