package notation

import (
	"errors"
	"fmt"
	"strings"

	"github.com/oligrep/oligrep/alphabet"
)

// fromProsite translates a pattern of PROSITE, or of EMBOSS fuzznuc and fuzzpro.
func fromProsite(text string, a alphabet.Alphabet) (string, error) {
	var out strings.Builder
	rest, atStart := strings.CutPrefix(strings.TrimSuffix(text, "."), "<")
	rest, atEnd := strings.CutSuffix(rest, ">")
	if atStart {
		out.WriteByte('^')
	}
	for rest = strings.Trim(rest, "-"); rest != ""; rest = strings.TrimLeft(rest, "-") {
		element, after, err := prositeElement(rest, a)
		if err == nil && strings.HasPrefix(after, "(") {
			var repeat string
			repeat, after, err = prositeRepeat(after)
			element += repeat
		}
		if err != nil {
			return "", fmt.Errorf("PROSITE pattern %q: at %q: %w", Excerpt(text), Excerpt(rest), err)
		}
		out.WriteString(element)
		rest = after
	}
	if atEnd {
		out.WriteByte('$')
	}
	return out.String(), nil
}

// prositeElement translates the letter, [class] or {excluded class} that starts text.
func prositeElement(text string, a alphabet.Alphabet) (element, rest string, err error) {
	switch text[0] {
	case '[':
		class, rest, closed := strings.Cut(text[1:], "]")
		// In a class, < and > offer the sequence's end in place of a letter.
		class, orStart := strings.CutPrefix(class, "<")
		class, orEnd := strings.CutSuffix(class, ">")
		if !closed || !all(class, isLetter) {
			return "", "", errors.New("expected letters and ]")
		}
		element = "[" + prositeLetters(class, a) + "]"
		if orStart {
			element = "(^|" + element + ")"
		}
		if orEnd {
			element = "(" + element + "|$)"
		}
		return element, rest, nil
	case '{':
		class, rest, closed := strings.Cut(text[1:], "}")
		if !closed || !all(class, isLetter) {
			return "", "", errors.New("expected letters and }")
		}
		return "[^" + prositeLetters(class, a) + "]", rest, nil
	}
	if !isLetter(text[0]) {
		return "", "", errors.New("expected a letter, [ or {")
	}
	return prositeLetters(text[:1], a), text[1:], nil
}

func prositeLetters(letters string, a alphabet.Alphabet) string {
	letters = strings.ToUpper(letters)
	if a == alphabet.DNA {
		return strings.ReplaceAll(letters, "X", "N")
	}
	return letters
}

// prositeRepeat translates the (3) or (2,4) that starts text.
func prositeRepeat(text string) (repeat, rest string, err error) {
	counts, rest, closed := strings.Cut(text[1:], ")")
	least, most, ranged := strings.Cut(counts, ",")
	if !closed || !all(least, isDigit) || ranged && !all(most, isDigit) {
		return "", "", errors.New("expected a repeat such as (3) or (2,4)")
	}
	return "{" + counts + "}", rest, nil
}
