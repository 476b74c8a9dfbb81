package notation

import "strings"

const cutMarks = "^_↓↑▼▲"

// HasCut reports whether text can only be an enzyme's site, as GG^CC and CTCTTC(1/4) can.
func HasCut(text string) bool {
	_, ok := withoutCuts(text, false)
	return ok
}

// withoutCuts returns the letters of a site that marks its cuts.
// A leading ^ is also an anchor and a slash also separates two bases, so alone they count only if sure.
func withoutCuts(text string, sure bool) (site string, ok bool) {
	if sure {
		text = without(text, " ")
	}
	site = text
	if offsets, rest, found := strings.Cut(site, ")"); found && areOffsets(offsets) {
		site = rest
	}
	if at := strings.LastIndexByte(site, '('); at > 0 && strings.HasSuffix(site, ")") && areOffsets(site[at:len(site)-1]) {
		site = strings.TrimSpace(site[:at])
	}
	site = without(site, cutMarks)
	if sure && strings.Count(site, "/") == 1 {
		site = without(site, "/")
	}
	marked := site != text && (sure || "^"+site != text)
	// An underscore marks the second cut, so alone it belongs to a name.
	return site, marked && all(site, isCode) && site != without(text, "_")
}

// areOffsets reports whether text is like "(8/13" or "(-3/-1".
func areOffsets(text string) bool {
	text, opened := strings.CutPrefix(text, "(")
	top, bottom, _ := strings.Cut(text, "/")
	return opened && all(strings.TrimPrefix(top, "-"), isDigit) && all(strings.TrimPrefix(bottom, "-"), isDigit)
}

// IsEnzyme reports whether name is formed like MboI or Sau3AI.
func IsEnzyme(name string) bool {
	stem := strings.TrimRight(name, "IV")
	return len(stem) >= 3 && len(stem) <= 9 && stem != name && isUpper(stem[0]) && all(stem[1:3], isLower) &&
		!strings.ContainsAny(stem, "_- ")
}
