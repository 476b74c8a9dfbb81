package motifs

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/motifs/internal/notation"
)

// Parse reads one command-line argument, PATTERN or NAME=PATTERN.
// A primer may be pasted with its end marks, blanks and dyes. An unnamed pattern is named by its text.
func Parse(arg string, opts Options) (Pattern, error) {
	dialect, err := opts.dialect(notation.Argument)
	if err != nil {
		return Pattern{}, err
	}
	name, text := "", arg
	if opts.Alphabet != alphabet.Text {
		name, text = splitArgument(arg)
	}
	pattern, err := newPattern(name, text, dialect)
	if err != nil && name != "" {
		err = fmt.Errorf("pattern %q: %w", notation.Excerpt(name), err)
	}
	return pattern, err
}

// splitArgument takes NAME=PATTERN apart. A name may hold =, which a pattern cannot.
func splitArgument(arg string) (name, text string) {
	if !strings.Contains(arg, "=") {
		return "", arg
	}
	at := strings.LastIndexByte(arg, '=')
	return strings.TrimSpace(arg[:at]), arg[at+1:]
}

// newPattern translates a pattern as written. The name may be empty.
func newPattern(name, written string, dialect notation.Dialect) (Pattern, error) {
	if len(written) > maxPatternLength {
		return Pattern{}, fmt.Errorf("the pattern is longer than the limit of %d letters; is it a sequence to search in?", maxPatternLength)
	}
	if len(name) > maxNameLength && name != written {
		return Pattern{}, fmt.Errorf("the name is longer than the limit of %d bytes", maxNameLength)
	}
	if strings.HasPrefix(written, "^") && dialect.Source != notation.Sites && notation.IsEnzyme(name) && notation.HasCut(written+"^") {
		return Pattern{}, fmt.Errorf("the ^ of %q is where %s cuts (remove it, or use --pattern-format enzymes), "+
			"or the record's start (put the letters in parentheses)", notation.Excerpt(written), name)
	}
	text, err := dialect.Translate(written)
	switch {
	case err != nil:
		return Pattern{}, err
	case text == "":
		return Pattern{}, errors.New("the pattern is empty")
	}
	if name = oneLine(name); name == "" && dialect.Prosite {
		name = oneLine(strings.TrimSpace(written))
	}
	return Pattern{Name: cmp.Or(name, text), Text: text}, nil
}

// oneLine turns the line breaks, tabs and no-break spaces that a cell can hold into blanks.
func oneLine(name string) string {
	if isPrintableASCII(name) {
		return name
	}
	return strings.Join(strings.FieldsFunc(name, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }), " ")
}

func isPrintableASCII(text string) bool {
	for i := range len(text) {
		if text[i] < ' ' || text[i] > '~' {
			return false
		}
	}
	return true
}
