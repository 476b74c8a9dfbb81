package notation

import (
	"strings"
	"unicode/utf8"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/internal/syntax"
)

// Likeness is how much a cell looks like a pattern. Parsing alone cannot tell:
// BamHI, KRAS and STD are all spelled in IUPAC letters.
type Likeness int

const (
	// None is no pattern.
	None Likeness = iota
	// Word parses, but is capitalised like a name.
	Word
	// Possible parses, but is short or mostly ambiguity codes.
	Possible
	// Mistyped does not parse, but is mostly bases.
	Mistyped
	// Likely parses and reads like a sequence.
	Likely
)

// judgedBytes is as much of a cell as needs looking at.
const judgedBytes = 2000

// Judge says how much a cell looks like a pattern.
func (d Dialect) Judge(cell string) Likeness {
	if len(cell) >= primerSize && d.Alphabet == alphabet.DNA && IsBases(cell) {
		return Likely
	}
	if IsPlaceholder(cell) || d.Alphabet == alphabet.DNA && IsLabel(cell) {
		return None
	}
	text, parses := d.parse(cell)
	letters := count(text, isLetter)
	switch {
	case !parses && d.Alphabet == alphabet.DNA && mostlyBases(cell):
		return Mistyped
	case !parses || letters == 0:
		return None
	case len(cell) > 1 && len(cell) < 12 && isUpper(cell[0]) && isLower(cell[1]):
		return Word
	case d.Alphabet == alphabet.Protein:
		if letters >= 3 && count(cell, isLower) == strings.Count(cell, "x") {
			return Likely
		}
	case letters < 8 && all(cell, isLower) && !IsBases(cell): // "data", "that"
	case letters >= 12, letters >= 4 && 3*count(text, isBaseOrN) >= 2*letters:
		return Likely
	}
	return Possible
}

// parse translates a cell by whichever reading works, and reports whether that gave a pattern.
func (d Dialect) parse(cell string) (text string, parses bool) {
	if len(cell) > judgedBytes {
		return cell, count(cell, isLetter) == len(cell)
	}
	if count(cell, isLetter) == 0 && count(cell, isASCII) == len(cell) || d.Alphabet == alphabet.DNA && isIdentifier(cell) {
		return "", false
	}
	for _, d.Source = range [...]Source{Patterns, Order} {
		if text, err := d.Translate(cell); err == nil {
			if _, err := syntax.Parse(text, d.Alphabet); err == nil {
				return text, true
			}
		}
	}
	return "", false
}

// isIdentifier spares the parser names like "guide_12" and "p1".
func isIdentifier(cell string) bool {
	digits := count(cell, isDigit)
	return digits > 0 && digits+count(cell, isLetter)+strings.Count(cell, "_") == len(cell)
}

func isASCII(c byte) bool { return c < utf8.RuneSelf }

func isBaseOrN(c byte) bool { return isBase(c) || c|lowerCase == 'n' }

// mostlyBases reports whether text holds a long run of bases, or little else.
func mostlyBases(text string) bool {
	run := 0
	for i := range len(text) {
		if isBase(text[i]) {
			if run++; run == 10 {
				return true
			}
		} else if !isGap(text[i]) {
			run = 0
		}
	}
	bases := count(text, isBase)
	return bases >= 4 && 5*bases >= 4*count(text, isLetter) && count(text, isDigit) < 2
}

// IsBases reports whether text is nothing but A, C, G, T and U.
func IsBases(text string) bool { return all(text, isBase) }

// IsPlaceholder reports whether a cell stands for no value: it is empty, or like "-" or "n/a".
func IsPlaceholder(cell string) bool {
	if cell == "" || len(cell) > len("#N/A") {
		return cell == ""
	}
	switch strings.ToUpper(ToASCII(cell)) {
	case "-", "--", "---", "?", ".", "NA", "N/A", "N.A.", "#N/A", "NONE":
		return true
	}
	return false
}

// JoinPieces joins the blank-separated words that are pieces of one oligo:
// triplets, and whatever lies between the marks 5' and 3'. It reuses words.
func JoinPieces(words []string) []string {
	joined := words[:0]
	for len(words) > 0 {
		n := max(1, markedWords(words), tripletWords(words))
		joined = append(joined, strings.Join(words[:n], " "))
		words = words[n:]
	}
	return joined
}

// markedWords counts the leading words from one end mark to the other.
func markedWords(words []string) int {
	if words[0][0] != '5' && words[0][0] != '3' {
		return 0
	}
	if first := ToASCII(words[0]); len(first) < 2 || !isEndMark(first[0], first[1]) {
		return 0
	}
	for i, word := range words[:min(len(words), judgedBytes)] {
		word = ToASCII(word)
		if n := len(word); n >= 2 && (i > 0 || n > 2) && isEndMark(word[n-2], word[n-1]) {
			return i + 1
		}
	}
	return tripletWords(words)
}

// tripletWords counts the leading words that form three or more triplets. The first and last may be short.
func tripletWords(words []string) int {
	if len(words) < 3 {
		return 0
	}
	n := 0
	for _, word := range words {
		bare, _ := withoutEndMarks(ToASCII(word))
		bare, err := withoutModifications(bare)
		bare = without(withoutLabels(bare), " -*+")
		if err != nil || !all(bare, isCode) || IsPurification(bare) || len(bare) > 3 && !strings.Contains(word, "/") {
			break
		}
		if n++; n > 1 && len(bare) < 3 && !strings.Contains(word, "/") {
			break
		}
	}
	if n < 3 {
		return 0
	}
	return n
}

// StartsWithBases is a quick test that rules out most cells that are no sequence.
func StartsWithBases(text string) bool { return len(text) >= 3 && IsBases(text[:3]) }

// IsTwoPrimers reports whether text is two runs of letters, each of a primer's length, with blanks between.
func IsTwoPrimers(text string) bool {
	first, second, _ := strings.Cut(text, " ")
	second = strings.TrimSpace(second)
	return min(len(first), len(second)) >= primerSize && all(first, isCode) && all(second, isCode)
}
