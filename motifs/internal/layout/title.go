package layout

import (
	"slices"
	"strings"
	"unicode"
)

// Side is an oligo's part in a PCR.
type Side int

// The sides. Those after Unsided index a table's pair columns.
const (
	Unsided Side = iota
	Forward
	Reverse
	Probe
	Sides // the number of values
)

// SideOf returns the side that a word such as "F", "rev" or "PROBE" names.
func SideOf(word string) Side {
	var lower [len("antisense")]byte
	if len(word) > len(lower) {
		return Unsided
	}
	for i := range len(word) {
		lower[i] = word[i] | ('a' - 'A')
	}
	switch string(lower[:len(word)]) {
	case "f", "fw", "fwd", "for", "forward", "left", "sense":
		return Forward
	case "r", "rv", "rev", "reverse", "right", "antisense":
		return Reverse
	case "p", "probe":
		return Probe
	}
	return Unsided
}

// role is what a column's title says that it holds.
type role int

const (
	unknown role = iota
	name
	sequence
	oligo   // "primer", "guide": names or sequences, as the cells show
	subject // "gene", "assay": names, if no column has better
	aside   // a sequence that is not for searching, such as the product
	pool
	direction
	maxErrors
	minLength
	maxLength
	ordering // only order sheets have it
)

// title is a column's heading, understood.
type title struct {
	role role
	side Side
	// words are in lower case, less numbers and the "to" of "5' to 3'".
	words []string
}

func parseTitle(text string) title {
	t := title{words: titleWords(text)}
	for _, word := range t.words {
		if word != "for" && word != "p" {
			t.side = max(t.side, SideOf(word))
		}
	}
	t.role = t.findRole()
	return t
}

func (t title) findRole() role {
	isLength := len(t.words) == 1 || t.has("length", "len", "size", "product", "amplicon", "bp")
	switch joined := strings.Join(t.words, ""); {
	case joined == "maxerrors", joined == "maxerror":
		return maxErrors
	case joined == "minlength", t.has("min", "minimum") && isLength:
		return minLength
	case joined == "maxlength", t.has("max", "maximum") && isLength:
		return maxLength
	case t.has("scale", "purification", "well"):
		return ordering
	case t.has("pool", "poolname"):
		return pool
	case t.has("direction", "orientation") && !t.has("sequence"):
		return direction
	case t.has("name", "id", "identifier"), strings.HasSuffix(joined, "name"):
		return name
	case t.has("complement", "revcomp", "rc"), len(t.words) > 1 && t.has("amplicon", "product", "template"):
		return aside
	case t.has("sequence", "seq", "sequenz", "séquence", "secuencia", "pattern", "motif", "regex", "recognition"):
		return sequence
	case t.side != Unsided, t.has("primer", "oligo", "oligonucleotide", "guide", "spacer", "protospacer",
		"barcode", "index", "adapter", "tag", "site", "peptide", "bases"):
		return oligo
	case t.has("gene", "target", "assay", "amplicon", "pair", "locus", "marker", "enzyme", "label", "sample"):
		return subject
	}
	return unknown
}

// has reports whether the title holds one of the words, or its plural.
func (t title) has(words ...string) bool {
	return slices.ContainsFunc(t.words, func(word string) bool {
		return slices.Contains(words, word) || slices.Contains(words, strings.TrimSuffix(word, "s"))
	})
}

// titleWords splits at all but letters, and inside camelCase.
func titleWords(text string) []string {
	const longestTitle = 200
	if len(text) > longestTitle {
		return nil
	}
	var spaced strings.Builder
	previous := ' '
	for _, r := range text {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		previous = r
	}
	words := strings.FieldsFunc(spaced.String(), func(r rune) bool { return !unicode.IsLetter(r) })
	return slices.DeleteFunc(words, func(word string) bool { return word == "to" })
}
