package motifs

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/oligrep/oligrep/motifs/internal/notation"
)

// builder collects the panel of one file.
type builder struct {
	Options
	file            string
	dialect         notation.Dialect
	guessedEncoding bool

	panel Panel
	// reactions holds, by pattern, what a row said of the pair that its name may put it in.
	reactions map[int]reaction
	// origins is the block from which each Origin is cut, to save an allocation a pattern.
	origins  strings.Builder
	warnings warnings
}

// expect makes room for n more patterns.
func (b *builder) expect(n int) {
	// The estimate counts empty lines and comments too, so it is not trusted with much memory.
	b.panel.Patterns = slices.Grow(b.panel.Patterns, min(n, 1<<20))
}

func (b *builder) add(line int, name, written string, maxErrors *int) error {
	if len(b.panel.Patterns) == maxPatterns {
		return b.errorf(line, "more patterns than the limit of %d", maxPatterns)
	}
	pattern, err := newPattern(name, written, b.dialect)
	if err != nil {
		return b.errorf(line, "%w", err)
	}
	pattern.MaxErrors, pattern.Origin = maxErrors, b.origin(line)
	b.panel.Patterns = append(b.panel.Patterns, pattern)
	return nil
}

// noteReaction records r for the pattern that is added next.
func (b *builder) noteReaction(r reaction) {
	if r == (reaction{}) {
		return
	}
	if b.reactions == nil {
		b.reactions = make(map[int]reaction)
	}
	b.reactions[len(b.panel.Patterns)] = r
}

// origin returns "file:line", or the file alone for line 0.
func (b *builder) origin(line int) string {
	if line == 0 {
		return b.file
	}
	var buffer [20]byte
	number := strconv.AppendInt(buffer[:0], int64(line), 10)
	if size := len(b.file) + 1 + len(number); b.origins.Cap()-b.origins.Len() < size {
		b.origins.Reset()
		b.origins.Grow(256 * size)
	}
	start := b.origins.Len()
	b.origins.WriteString(b.file)
	b.origins.WriteByte(':')
	b.origins.Write(number)
	return b.origins.String()[start:]
}

func (b *builder) errorf(line int, format string, args ...any) error {
	return fmt.Errorf("%s: %w", b.origin(line), fmt.Errorf(format, args...))
}

func (b *builder) warn(line int, format string, args ...any) {
	b.warnings.add(func() string { return b.origin(line) + ": " + fmt.Sprintf(format, args...) })
}

func (b *builder) finish() *Panel {
	panel := b.panel
	if b.guessedEncoding {
		if i := slices.IndexFunc(panel.Patterns, func(p Pattern) bool { return !isPrintableASCII(p.Name) }); i >= 0 {
			b.warn(0, "not UTF-8, so names such as %q were read as Windows-1252", notation.Excerpt(panel.Patterns[i].Name))
		}
	}
	// For a library of guides, these two passes over the names are a third of the work.
	duplicates := make(chan []string, 1)
	go func() { duplicates <- duplicateNames(panel.Patterns) }()
	panel.pairByName(b.reactions)
	panel.Warnings = append(b.warnings.list(b.file+": ", "warnings"), <-duplicates...)
	return &panel
}

// warnings keeps the first few lines of a kind and counts the rest.
type warnings struct {
	lines []string
	more  int
}

func (w *warnings) add(line func() string) {
	const most = 10
	if len(w.lines) < most {
		w.lines = append(w.lines, line())
	} else {
		w.more++
	}
}

// list returns the lines, and then the count of the rest between the two parts of a summary.
func (w *warnings) list(prefix, what string) []string {
	if w.more == 0 {
		return w.lines
	}
	return append(w.lines, fmt.Sprintf("%s%d more %s", prefix, w.more, what))
}
