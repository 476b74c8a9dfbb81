package cmdline

import (
	"errors"
	"fmt"
	"strings"

	"github.com/xrash/smetrics"
)

var errHelp = errors.New("help was asked for")

// setting is one use of a flag.
type setting struct {
	flag  *Flag
	value string
}

// parse sorts args into settings and operands, and keeps the order of each.
func parse(flags []*Flag, args []string) (settings []setting, operands []string, err error) {
	p := parser{flags: flags, rest: args}
	for len(p.rest) > 0 && err == nil {
		switch arg := p.next(); {
		case arg == "--":
			operands, p.rest = append(operands, p.rest...), nil
		case strings.HasPrefix(arg, "--"):
			err = p.long(arg[2:])
		case len(arg) > 1 && arg[0] == '-':
			err = p.short(arg[1:])
		default:
			operands = append(operands, arg)
		}
	}
	return p.settings, operands, err
}

type parser struct {
	flags    []*Flag
	rest     []string
	settings []setting
}

func (p *parser) next() string {
	arg := p.rest[0]
	p.rest = p.rest[1:]
	return arg
}

func (p *parser) find(name string) *Flag {
	for _, f := range p.flags {
		if name != "" && (f.Name == name || f.Short == name) {
			return f
		}
	}
	return nil
}

// long reads "name" or "name=value".
func (p *parser) long(arg string) error {
	name, value, attached := strings.Cut(arg, "=")
	f := p.find(name)
	switch {
	case f != nil:
		return p.add(f, value, attached)
	case name == "help":
		return errHelp
	}
	return p.unknown("--", name)
}

// short reads a run of letters, of which the first that takes a value takes the rest: -k2, -qk 2, -k=2.
func (p *parser) short(letters string) error {
	// Read as letters, -format would be "-f ormat".
	if name, _, _ := strings.Cut(letters, "="); len(name) > 1 && (p.find(name) != nil || name == "help") {
		return p.long(letters)
	}
	for i := range len(letters) {
		f, value := p.find(letters[i:i+1]), letters[i+1:]
		switch {
		case f == nil && letters[i:] == "h":
			return errHelp
		case f == nil:
			return p.unknown("-", letters)
		case f.Arg != "":
			return p.add(f, strings.TrimPrefix(value, "="), value != "")
		}
		p.settings = append(p.settings, setting{f, "true"})
	}
	return nil
}

func (p *parser) add(f *Flag, value string, attached bool) error {
	switch {
	case attached:
	case f.Arg == "":
		value = "true"
	case len(p.rest) == 0 || !f.TakesAnything && p.isFlag(p.rest[0]):
		return fmt.Errorf("%s needs a value: %s", f.label(), f.Arg)
	default:
		value = p.next()
	}
	p.settings = append(p.settings, setting{f, value})
	return nil
}

// isFlag keeps "-o --quiet" from writing a file of that name.
func (p *parser) isFlag(arg string) bool {
	return strings.HasPrefix(arg, "-") && p.find(strings.TrimLeft(arg, "-")) != nil
}

func (p *parser) unknown(dashes, name string) error {
	names := make([]string, len(p.flags))
	for i, f := range p.flags {
		names[i] = f.Name
	}
	if near := nearest(name, names); near != "" {
		return fmt.Errorf("unknown flag %s%s: did you mean %s?", dashes, name, dashed(near))
	}
	return fmt.Errorf("unknown flag %s%s", dashes, name)
}

// nearest returns the name most like typed, or "" if none is a likely slip.
func nearest(typed string, names []string) string {
	best, bestScore := "", 0.82
	if len(typed) < 2 {
		return ""
	}
	for _, name := range names {
		if score := smetrics.JaroWinkler(strings.ToLower(typed), name, 0.7, 4); score > bestScore {
			best, bestScore = name, score
		}
	}
	return best
}
