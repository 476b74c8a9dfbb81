package notation

import (
	"fmt"
	"strings"
)

// Word lists are strings with a blank on each side of a word, so that they cost nothing at start-up.
// Words are in upper case and have letters and digits only.
const (
	// labels are dyes, quenchers, linkers and other attachments that are no base.
	labels = " FAM 6FAM 5FAM 56FAM FAM6 FITC FLUORESCEIN HEX VIC TET JOE NED PET ABY JUN ROX SUN MAX LIZ" +
		" CY3 CY35 CY5 CY55 CY7 TEXASRED TXRED TEXRED TEX615 YAKIMAYELLOW YAKYEL QUASAR570 QUASAR670 QUASAR705" +
		" CALFLUORORANGE560 CALFLUORRED610 CALFLUORGOLD540 LC610 LC640 LCRED640 TYE563 TYE665" +
		" ATTO425 ATTO488 ATTO532 ATTO550 ATTO565 ATTO590 ATTO633 ATTO647N" +
		" TAMRA 6TAMRA MGB NFQ MGBNFQ NFQMGB MGBEQ BHQ BHQ0 BHQ1 BHQ2 BHQ3 BBQ BBQ650 QSY QSY7 DABCYL ECLIPSE" +
		" ZEN TAO IABKFQ IABRQSP IBFQ IBRQ IOWABLACK IOWABLACKFQ IOWABLACKRQ" +
		" BIOTIN BIO BTN BIOTEG PHOS PHO PO4 PHOSPHATE NH2 AMINO DIG OH C3 SPC3 "
	// purifications follow a sequence on order forms.
	purifications = " STD DST DSL HPLC PAGE IEHPLC RNASE DUALHPLC PAGEHPLC DESALT DESALTED "
	// attachments are the slashed codes, less their leading 5, i or 3, that are no base and not among the labels.
	attachments = " BIOSG 2BIO PCBIO DESTHIOBIOTEG AMMC6 AMMC12 AMMO UNIAMM THIOMC6D THIOMC3D DTPA ACRYD AZIDEN" +
		" HEXYNYL DBCOTEG CHOLTEG DIGN RAPP SP9 SP18 SPPC CY3SP CY5SP CY55SP 6TAMN 6TAMSP 6ROXN 6JOEN TEXRDXN" +
		" MAXN IABRQ DAB MGBEC ALEX488N ALEX532N ALEX546N ALEX594N ALEX647N IRD700 IRD800" +
		" ATTO488N ATTO532N ATTO550N ATTO565N ATTO590N ATTO633N ATTO647NN "
)

// modifiedBases lists the slashed codes that are a base, less their leading 5, i or 3.
var modifiedBases = [...]struct{ base, codes string }{
	{"A", " 2FA 2MOERA N6MEDA 2AMPR AMDA "},
	{"C", " 2FC 2MOERC MEDC DDC 5HYDMEDC "},
	{"G", " 2FG 2MOERG "},
	{"T", " 2MOERT BIODT FLUORT AMMC6T SUPERDT 6TAMK 6FAMK "},
	{"U", " 2FU DEOXYU 5BRDU 5OCTDU "},
	// Inosine and nitroindole pair with any base, and an abasic spacer takes the place of one.
	{"N", " DEOXYI 5NITIND DSP "},
}

const (
	longestLabel  = 24 // bytes, as written
	shortestProbe = 12
)

func listed(list, word string) bool {
	if len(word) > longestLabel {
		return false
	}
	key := append(make([]byte, 0, longestLabel+2), ' ')
	for _, c := range []byte(word) {
		if isLower(c) {
			key = append(key, c-lowerCase)
		} else if c != ' ' && c != '-' && c != '_' && c != '.' {
			key = append(key, c)
		}
	}
	return len(key) > 1 && strings.Contains(list, string(append(key, ' ')))
}

// IsPurification reports whether word is a purification code, such as STD.
func IsPurification(word string) bool { return listed(purifications, word) }

// IsLabel reports whether word names a dye, a quencher or a purification.
func IsLabel(word string) bool { return listed(labels, word) || IsPurification(word) }

// withoutModifications replaces each code such as /56-FAM/ or /iBiodT/ with the base that it stands for, if any.
func withoutModifications(text string) (string, error) {
	var out strings.Builder
	for {
		before, rest, _ := strings.Cut(text, "/")
		code, after, closed := strings.Cut(rest, "/")
		if !closed {
			return out.String() + text, nil
		}
		base, known := modification(code)
		if !known {
			return "", fmt.Errorf("unknown modification /%s/: remove it, or write the base that it stands for", Excerpt(code))
		}
		// The blank keeps a label beside the code apart from the bases.
		out.WriteString(before + " " + base)
		text = after
	}
}

func modification(code string) (base string, known bool) {
	if listed(labels, code) {
		return "", true
	}
	if code == "" || strings.IndexByte("5i3I", code[0]) < 0 {
		return "", false
	}
	place, name := code[0], code[1:]
	for _, modified := range modifiedBases {
		if listed(modified.codes, name) {
			return modified.base, true
		}
	}
	// An inverted T at an end blocks it and pairs with nothing.
	blocks := (place == '5' || place == '3') && listed(" INVDT INVDDT ", name)
	return "", blocks || listed(labels, name) || listed(attachments, name)
}

// withoutLabels removes the labels at both ends, and a quencher set among the bases.
func withoutLabels(text string) string {
	for _, inner := range [...]string{"-ZEN-", "(ZEN)", "[ZEN]", "-TAO-"} {
		text = strings.ReplaceAll(text, inner, "-")
	}
	for {
		if n := leadingLabel(text); n > 0 {
			text = strings.TrimLeft(text[n:], " -/")
		} else if n := trailingLabel(text); n > 0 {
			text = strings.TrimRight(text[:len(text)-n], " -/")
		} else {
			return text
		}
	}
}

// leadingLabel returns the length of the longest label that starts text and is set off from the rest.
func leadingLabel(text string) int {
	for n := min(len(text)-1, longestLabel); n > 0; n-- {
		if (isGap(text[n]) && IsLabel(text[:n])) || isBracketedLabel(text[:n]) {
			return n
		}
	}
	return 0
}

func trailingLabel(text string) int {
	for n := min(len(text)-1, longestLabel); n > 0; n-- {
		at := len(text) - n
		if (isGap(text[at-1]) && IsLabel(text[at:])) || isBracketedLabel(text[at:]) {
			return n
		}
	}
	return 0
}

func isGap(c byte) bool { return c == ' ' || c == '-' || c == '/' }

func isBracketedLabel(text string) bool {
	text = strings.TrimSpace(text)
	last := len(text) - 1
	if last < 2 || (text[0] != '[' || text[last] != ']') && (text[0] != '(' || text[last] != ')') {
		return false
	}
	// Without brackets, TAM is more likely a triplet than TAMRA.
	return IsLabel(text[1:last]) || text[1:last] == "TAM"
}

// checkGluedLabel refuses a probe whose quencher, spelled in IUPAC letters, has run into its bases.
func checkGluedLabel(text string) error {
	var label string
	switch {
	case strings.HasSuffix(text, "TAMRA"):
		label = "TAMRA"
	case strings.HasSuffix(text, "MGB"):
		label = "MGB"
	default:
		return nil
	}
	if bases := text[:len(text)-len(label)]; len(bases) < shortestProbe || !all(bases, isBase) {
		return nil
	}
	return fmt.Errorf("the %s that ends %q is a quencher (put a hyphen before it), "+
		"or IUPAC codes (write them in lower case)", label, Excerpt(text))
}
