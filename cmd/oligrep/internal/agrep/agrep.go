// Package agrep selects the records of plain text that hold patterns, with errors.
// It is the tool of Wu and Manber's section 5, on the engines that search sequences.
package agrep

import (
	"bufio"
	"context"
	"errors"
	"io"
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Options say which records are selected, and how they are written.
type Options struct {
	// Limit is nil for an exact search or, with Best, for no limit.
	Limit                                *int
	MismatchCost, ExtraCost, MissingCost int
	Delimiter, Engine                    string

	Best, Fixed, IgnoreCase, WholeWord, WholeRecord, Invert bool
	Count, ListFiles, Quiet, Number, WithName               bool
}

// Search is patterns being searched for in one file after another.
type Search struct {
	options Options
	expression
	matcher  *matcher
	reader   recordReader
	selected []int
}

// New starts a search without patterns.
func New(options Options) *Search { return &Search{options: options} }

// Add adds a pattern, of which any one selects a record. origin may be empty, or such as "list:3: ".
func (s *Search) Add(pattern, origin string) error { return s.add(pattern, origin, &s.options) }

// AddLines adds each line of a file that is not empty.
func (s *Search) AddLines(in io.Reader, label string) error {
	text, err := io.ReadAll(decoded(in))
	lines := strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(text)), "\n")
	for i := 0; i < len(lines) && err == nil; i++ {
		if lines[i] != "" {
			err = s.Add(lines[i], label+":"+strconv.Itoa(i+1)+": ")
		}
	}
	return err
}

// decoded drops a byte-order mark, and turns UTF-16 that has one into UTF-8.
func decoded(in io.Reader) io.Reader {
	buffered := bufio.NewReaderSize(in, 16)
	if first, _ := buffered.Peek(1); len(first) == 0 || first[0] < 0xef {
		return buffered
	}
	if mark, _ := buffered.Peek(3); string(mark) == "\ufeff" {
		_, _ = buffered.Discard(len(mark))
		return buffered
	}
	return transform.NewReader(buffered, unicode.BOMOverride(transform.Nop))
}

// Compile prepares the search of about size bytes. With Options.Best, it calls anyMatch, which must
// try Occurs on all files, until it knows the fewest errors that select a record.
func (s *Search) Compile(size int64, anyMatch func() (bool, error)) (err error) {
	compile := func(limit int) error {
		s.matcher, err = newMatcher(&s.expression, &s.options, limit, size)
		return err
	}
	highest := 0
	if s.options.Best {
		highest = math.MaxInt
	}
	if s.options.Limit != nil {
		highest = *s.options.Limit
	}
	if !s.options.Best {
		return compile(highest)
	}
	codes, useful := newCodes(s.terms, false), 0
	for i := range s.terms {
		useful = max(useful, s.options.highestLimit(codes.spell(&s.terms[i])))
	}
	// Doubling finds a limit that is enough, and halving the least such.
	tooFew, enough := -1, min(highest, useful)
	for tooFew+1 < enough {
		limit := min(max(2*tooFew, tooFew+1), (tooFew+enough)/2)
		if err := compile(limit); err != nil {
			return err
		}
		if found, err := anyMatch(); err != nil {
			return err
		} else if found {
			enough = limit
		} else {
			tooFew = limit
		}
	}
	return compile(enough)
}

// Limit returns the errors that the compiled search allows.
func (s *Search) Limit() int { return s.matcher.limit }

// Occurs reports whether any record matches.
func (s *Search) Occurs(ctx context.Context, in io.Reader) (found bool, err error) {
	err = s.blocks(ctx, in, func() (more bool, err error) {
		found = len(s.selected) > 0
		return !found, nil
	})
	return found, err
}

// blocks searches one block after another, and calls use for each.
func (s *Search) blocks(ctx context.Context, in io.Reader, use func() (more bool, err error)) (err error) {
	// Finding every line's end takes longer than finding a word, so it is spared where matches are rare.
	s.selected = s.selected[:0]
	s.reader.reset(decoded(in), parseDelimiter(s.options.Delimiter), func(lines []byte) bool {
		return len(s.selected) == 0 && !s.options.Invert && s.matcher.rulesOut(ctx, lines)
	})
	for more := true; more && err == nil; {
		if err = s.reader.next(); errors.Is(err, io.EOF) {
			return nil
		}
		if err == nil {
			s.selected, err = s.matcher.appendSelected(ctx, s.selected[:0], &s.reader.block)
		}
		if err == nil {
			more, err = use()
		}
	}
	return err
}
