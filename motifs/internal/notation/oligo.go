package notation

import (
	"fmt"
	"slices"
	"strings"
)

// primerSize is the length from which a run of bases is more likely an oligo than a motif.
const primerSize = 15

// fromOligo reads a primer as papers and order forms print it.
func fromOligo(text string, source Source) (string, error) {
	bare, backward := withoutEndMarks(text)
	bare, err := withoutModifications(withSlashedClasses(bare))
	if err != nil {
		return "", err
	}
	bare = withoutLabels(bare)
	// End marks, dyes and codes show an oligo, as does a leading +, which repeats nothing.
	if len(bare) != len(withSlashedClasses(text)) || strings.HasPrefix(bare, "+") {
		source = Order
	}
	spelled := withoutSpacing(bare)
	if bare, err = withoutSugars(spelled, source); err != nil {
		return "", err
	}
	if bare != spelled {
		source = Order
	}
	if bare, err = withoutBonds(bare, source); err != nil {
		return "", err
	}
	if backward {
		return reversed(bare)
	}
	return bare, nil
}

// withoutEndMarks removes 5'- and -3', and reports whether they were the other way round.
func withoutEndMarks(text string) (bare string, backward bool) {
	var first, last byte
	if len(text) > 2 && isEndMark(text[0], text[1]) {
		first, text = text[0], strings.TrimLeft(text[1:], "'` -")
	}
	if n := len(text); n > 2 && isEndMark(text[n-2], text[n-1]) {
		last, text = text[n-2], strings.TrimRight(text[:n-2], " -")
	} else if first == '5' && !strings.HasSuffix(strings.ToUpper(text), "BHQ-3") {
		text = strings.TrimSuffix(text, "-3")
	}
	return text, first != '5' && (first == '3' || last == '5')
}

func isEndMark(digit, prime byte) bool {
	return (digit == '5' || digit == '3') && (prime == '\'' || prime == '`') || digit == '5' && prime == '-'
}

func reversed(text string) (string, error) {
	if !all(text, isLetter) {
		return "", fmt.Errorf("%q is marked 3' to 5', which only plain letters can be: write it 5' to 3'", Excerpt(text))
	}
	letters := []byte(text)
	slices.Reverse(letters)
	return string(letters), nil
}

// withSlashedClasses writes (A/G) and [A/G] as [AG].
func withSlashedClasses(text string) string {
	if !strings.Contains(text, "/") {
		return text
	}
	var out strings.Builder
	for i := 0; i < len(text); i++ {
		end := i + 2
		for end+2 < len(text) && end < i+8 && text[end] == '/' && isBase(text[end-1]) && isBase(text[end+1]) {
			end += 2
		}
		if end > i+2 && (text[i] == '(' && text[end] == ')' || text[i] == '[' && text[end] == ']') {
			out.WriteString("[" + without(text[i+1:end], "/") + "]")
			i = end
		} else {
			out.WriteByte(text[i])
		}
	}
	return out.String()
}

// withoutSpacing removes blanks, and the hyphens between triplets.
// Other hyphens stay to be refused: they may be a range in a class, or an alignment's gaps.
func withoutSpacing(text string) string {
	text = withoutBlanks(text)
	if !strings.Contains(text, "-") || strings.Contains(text, "--") {
		return text
	}
	var out strings.Builder
	inClass := false
	for i := range len(text) {
		c := text[i]
		inClass = c == '[' || inClass && c != ']'
		if c != '-' || inClass {
			out.WriteByte(c)
		}
	}
	return out.String()
}

// withoutSugars removes the prefixes of rA (RNA), mA (2'-O-methyl) and dA (DNA).
// All three are IUPAC codes too, which some people write in lower case.
func withoutSugars(text string, source Source) (string, error) {
	var out []byte
	for i := range len(text) {
		isPrefix := strings.IndexByte("rmd", text[i]) >= 0 && i+1 < len(text) && strings.IndexByte("ACGTUNI", text[i+1]) >= 0
		if !isPrefix {
			out = append(out, text[i])
		}
	}
	bare, prefixes := string(out), len(text)-len(out)
	otherLower := count(bare, isLower)
	lowerCodes := count(bare, func(c byte) bool { return isLower(c) && !isBase(c) })
	mostPrefixed := prefixes >= 3 && 2*prefixes >= count(bare, isLetter)
	switch {
	case prefixes == 0, source == Patterns, source != Order && otherLower > 0:
		return text, nil
	case lowerCodes == 0 && (source == Order || mostPrefixed):
		return bare, nil
	}
	return "", fmt.Errorf("%q is %s if r, m and d name sugars, as on an order sheet (--pattern-format vendor), "+
		"or %s if they are IUPAC codes (write them in upper case)", Excerpt(text), Excerpt(bare), Excerpt(strings.ToUpper(text)))
}

// withoutBonds removes the * of a phosphorothioate bond and the + of an LNA base, unless they are repeats.
func withoutBonds(text string, source Source) (string, error) {
	bare := without(text, "*+")
	switch {
	case len(bare) == len(text), source == Patterns:
		return text, nil
	case source == Order && all(without(bare, "[]"), isLetter):
		return bare, nil
	case source == Order:
		return "", fmt.Errorf("%q mixes an oligo's * or + with other marks: write a repeat as {0,} or {1,}", Excerpt(text))
	case all(bare, isLetter) && looksBonded(text, len(bare), source):
		return "", fmt.Errorf("%q is the oligo %s if * and + are bonds and LNA (--pattern-format vendor), "+
			"or a pattern if they are repeats (write them as {0,} and {1,})", Excerpt(text), Excerpt(bare))
	}
	return text, nil
}

// looksBonded reports whether the marks among plain letters stand where a chemist would put them.
func looksBonded(text string, letters int, source Source) bool {
	if !isLetter(text[len(text)-1]) {
		return false
	}
	run, longest := 0, 0 // of letters in a row that each carry a mark
	for i := 1; i < len(text); i++ {
		if !isLetter(text[i]) {
			run++
			longest = max(longest, run)
		} else if isLetter(text[i-1]) {
			run = 0
		}
	}
	if letters < primerSize {
		return longest >= 3
	}
	return source != Argument || longest >= 2 || text[len(text)-2] == '*'
}
