package syntax

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/oligrep/oligrep/alphabet"
)

// The limits of one pattern.
const (
	MaxText    = 1 << 20 // bytes as written
	MaxSize    = 100_000 // letters and other marks, once repeats are written out
	MaxNesting = 50      // groups and exact regions inside each other
)

// Parse reads one pattern. Its errors are of type *Error.
func Parse(text string, a alphabet.Alphabet) (*Expr, error) {
	expr := &Expr{Alphabet: a}
	root, err := expr.parse(text)
	if err != nil {
		return nil, err
	}
	expr.Root = root
	return expr, nil
}

// Flank puts two more patterns, each as an exact region, before and after this one. Either may be empty.
func (e *Expr) Flank(before, after string) error {
	for side, text := range [...]string{before, after} {
		if text == "" {
			continue
		}
		flank, err := e.parse(text)
		if err != nil {
			return err
		}
		var parts [2]*Node
		parts[side], parts[1-side] = &Node{Op: Exact, Subs: []*Node{flank}}, e.Root
		e.Root = Join(parts[:]...)
	}
	return nil
}

func (e *Expr) parse(text string) (*Node, error) {
	p := parser{text: text, expr: e}
	if len(text) > MaxText {
		return nil, p.fail(MaxText, "the pattern is longer than the limit of %d bytes", MaxText)
	}
	root, err := p.alternatives()
	switch {
	case err != nil:
		return nil, err
	case p.at < len(text):
		return nil, p.fail(p.at, "%q closes nothing", text[p.at])
	}
	return root, nil
}

type parser struct {
	text  string
	at    int
	expr  *Expr
	depth int
	// size is that of all that was read so far, written out.
	size int
}

func (p *parser) fail(at int, format string, args ...any) error {
	return &Error{Pattern: p.text, At: at, Reason: fmt.Sprintf(format, args...)}
}

func (p *parser) next(oneOf string) bool {
	return p.at < len(p.text) && strings.IndexByte(oneOf, p.text[p.at]) >= 0
}

func (p *parser) take(mark string) bool {
	if !p.next(mark) {
		return false
	}
	p.at++
	return true
}

func (p *parser) grow(by, at int) error {
	if p.size += by; p.size > MaxSize {
		return p.fail(at, "the pattern exceeds the limit of %d letters, with its repeats written out", MaxSize)
	}
	return nil
}

func (p *parser) alternatives() (*Node, error) {
	var subs []*Node
	for {
		sub, err := p.sequence()
		if err != nil {
			return nil, err
		}
		if more := p.take("|"); !more && subs == nil {
			return sub, nil
		} else if subs = append(subs, sub); !more {
			return &Node{Op: Alternate, Subs: subs}, nil
		}
	}
}

func (p *parser) sequence() (*Node, error) {
	var items []*Node
	for p.at < len(p.text) && !p.next("|)>") {
		start, size := p.at, p.size
		item, err := p.atom()
		if err == nil && p.next(repeatMarks) {
			item, err = p.repeat(item, p.size-size)
		}
		if err == nil {
			err = p.grow(0, start)
		}
		if err != nil {
			return nil, err
		}
		if len(items) == 0 && p.at == len(p.text) && item.Op == Letters && len(item.Classes) > 0 {
			return item, nil
		}
		items = append(items, item)
	}
	if len(items) == 0 {
		return nil, p.fail(p.at, "letters are missing")
	}
	return Join(items...), nil
}

const repeatMarks = "?*+{"

func (p *parser) atom() (*Node, error) {
	if run := p.letters(); len(run) > 0 {
		return &Node{Op: Letters, Classes: run}, nil
	}
	start := p.at
	p.at++
	p.size++
	switch mark := p.text[start]; mark {
	case '#':
		return &Node{Op: Skip}, nil
	case '^':
		return &Node{Op: Start}, nil
	case '$':
		return &Node{Op: End}, nil
	case '(':
		return p.group(")")
	case '<':
		sub, err := p.group(">")
		return &Node{Op: Exact, Subs: []*Node{sub}}, err
	case '?', '*', '+', '{':
		return nil, p.fail(start, "%q has nothing to repeat", mark)
	}
	p.at = start
	class, err := p.class()
	return &Node{Op: Letters, Classes: []Class{class}}, err
}

// letters reads a run of plain letters, but not one that a repeat applies to.
func (p *parser) letters() []Class {
	table, end := &letterClasses()[p.expr.Alphabet], p.at
	for end < len(p.text) && table[p.text[end]] != 0 {
		end++
	}
	if end > p.at && end < len(p.text) && strings.IndexByte(repeatMarks, p.text[end]) >= 0 {
		end--
	}
	run := make([]Class, end-p.at)
	for i := range run {
		run[i] = table[p.text[p.at+i]]
	}
	p.at, p.size = end, p.size+len(run)
	return run
}

func (p *parser) group(closing string) (*Node, error) {
	start := p.at - 1
	if p.depth++; p.depth > MaxNesting {
		return nil, p.fail(start, "groups are nested beyond the limit of %d", MaxNesting)
	}
	p.size-- // the brackets take no place
	sub, err := p.alternatives()
	if p.depth--; err == nil && !p.take(closing) {
		return nil, p.fail(start, "%q is never closed", p.text[start])
	}
	return sub, err
}

func (p *parser) repeat(sub *Node, size int) (*Node, error) {
	start := p.at
	least, most, err := p.counts()
	switch {
	case err != nil:
		return nil, err
	case sub.Op == Start || sub.Op == End || sub.Op == Skip:
		return nil, p.fail(start, "%q has nothing to repeat", p.text[start])
	}
	if err := p.grow(size*(max(1, least, most)-1), start); err != nil {
		return nil, err
	}
	if least == most && sub.Op == Letters {
		return &Node{Op: Letters, Classes: slices.Repeat(sub.Classes, least)}, nil
	}
	return &Node{Op: Repeat, Subs: []*Node{sub}, Min: least, Max: most}, nil
}

func (p *parser) counts() (least, most int, err error) {
	start := p.at
	p.at++
	switch p.text[start] {
	case '?':
		return 0, 1, nil
	case '*':
		return 0, Unbounded, nil
	case '+':
		return 1, Unbounded, nil
	}
	least = p.number()
	if most = least; p.take(",") {
		most = p.number()
	}
	switch {
	case least == Unbounded || !p.take("}"):
		return 0, 0, p.fail(start, "a repeat is written {3}, {15,19} or {2,}")
	case most != Unbounded && most < least:
		return 0, 0, p.fail(start, "the repeat's upper count is below its lower one")
	}
	return least, most, nil
}

// number returns Unbounded if there are no digits, and caps what is past any limit.
func (p *parser) number() int {
	start := p.at
	for p.next("0123456789") {
		p.at++
	}
	if p.at == start {
		return Unbounded
	}
	n, _ := strconv.Atoi(p.text[start:p.at]) // the largest int if out of range
	return min(n, MaxSize+1)
}
