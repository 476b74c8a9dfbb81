package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Error is a fault at one place in a pattern.
type Error struct {
	Pattern string
	// At is the place, in bytes.
	At     int
	Reason string
}

// Error gives the reason in one line, and then the pattern with a caret under the place.
func (e *Error) Error() string {
	const context = 36
	before, after := printable(e.Pattern[:e.At]), printable(e.Pattern[e.At:])
	if len(before) > context {
		before = append([]rune("..."), before[len(before)-context:]...)
	}
	if len(after) > context {
		after = append(after[:context], '.', '.', '.')
	}
	return fmt.Sprintf("position %d: %s\n  %s%s\n  %s^", utf8.RuneCountInString(e.Pattern[:e.At])+1, e.Reason,
		string(before), string(after), strings.Repeat(" ", len(before)))
}

func printable(text string) []rune {
	runes := []rune(text)
	for i, r := range runes {
		if !unicode.IsPrint(r) {
			runes[i] = utf8.RuneError
		}
	}
	return runes
}
