package filter

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

const (
	tiesName = "_ties"
	// With a number, a mate's mark and a suffix, a name stays below the 255 bytes that file systems allow.
	maxStem, maxSuffix = 200, 32
)

func isSafe(c byte) bool {
	return '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z' || c == '.' || c == '_' || c == '-'
}

func isSafeSuffix(suffix string) bool {
	return len(suffix) <= maxSuffix && !strings.ContainsFunc(suffix, func(r rune) bool { return r > 'z' || !isSafe(byte(r)) })
}

// fileStems returns for each of distinct names the start of a file name that is safe on any
// system, and that differs from the others in more than case.
func fileStems(names []string) []string {
	device := regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)(\.|$)`) // what Windows reserves
	stems, uses := make([]string, len(names)), map[string]int{}
	for i, name := range names {
		var stem []byte
		for at := 0; at < len(name) && len(stem) < maxStem; at++ {
			if c := name[at]; isSafe(c) && (at > 0 || c != '.' && c != '-' && !device.MatchString(name)) {
				stem = append(stem, c)
			} else {
				stem = fmt.Appendf(stem, "%%%02X", c)
			}
		}
		folded := strings.ToLower(string(stem))
		if uses[folded]++; uses[folded] > 1 || len(stem) == 0 {
			stem = strconv.AppendInt(append(stem, '~'), int64(uses[folded]), 10)
		}
		stems[i] = string(stem)
	}
	return stems
}
