package cmdline

import (
	"errors"
	"fmt"
	"strings"

	"github.com/xrash/smetrics"
)

var errHelp = errors.New("help was asked for")

// normalize rewrites args into the one form that cli reads rightly:
// every flag as --name=value, then "--", then the operands.
func normalize(flags []*Flag, args []string) (normal []string, help bool, err error) {
	n := normalizer{flags: flags, rest: args}
	var operands []string
	for len(n.rest) > 0 && err == nil {
		switch arg := n.next(); {
		case arg == "--":
			operands, n.rest = append(operands, n.rest...), nil
		case strings.HasPrefix(arg, "--"):
			err = n.long(arg[2:])
		case len(arg) > 1 && arg[0] == '-':
			err = n.short(arg[1:])
		default:
			operands = append(operands, arg)
		}
	}
	if errors.Is(err, errHelp) {
		return nil, true, nil
	}
	return append(append(n.normal, "--"), operands...), false, err
}

type normalizer struct {
	flags  []*Flag
	rest   []string
	normal []string
}

func (n *normalizer) next() string {
	arg := n.rest[0]
	n.rest = n.rest[1:]
	return arg
}

func (n *normalizer) find(name string) *Flag {
	for _, f := range n.flags {
		if name != "" && (f.Name == name || f.Short == name) {
			return f
		}
	}
	return nil
}

// long reads "name" or "name=value".
func (n *normalizer) long(arg string) error {
	name, value, attached := strings.Cut(arg, "=")
	f := n.find(name)
	switch {
	case f != nil:
		return n.add(f, value, attached)
	case name == "help":
		return errHelp
	}
	return n.unknown("--", name)
}

// short reads a run of letters, of which the first that takes a value takes the rest: -k2, -qk 2, -k=2.
func (n *normalizer) short(letters string) error {
	// Read as letters, -format would be "-f ormat".
	if name, _, _ := strings.Cut(letters, "="); len(name) > 1 && (n.find(name) != nil || name == "help") {
		return n.long(letters)
	}
	for i := range len(letters) {
		f, value := n.find(letters[i:i+1]), letters[i+1:]
		switch {
		case f == nil && letters[i:] == "h":
			return errHelp
		case f == nil:
			return n.unknown("-", letters)
		case f.Arg != "":
			return n.add(f, strings.TrimPrefix(value, "="), value != "")
		}
		n.normal = append(n.normal, "--"+f.Name+"=true")
	}
	return nil
}

func (n *normalizer) add(f *Flag, value string, attached bool) error {
	switch {
	case attached:
	case f.Arg == "":
		value = "true"
	case len(n.rest) == 0 || !f.TakesAnything && n.isFlag(n.rest[0]):
		return fmt.Errorf("%s needs a value: %s", f.label(), f.Arg)
	default:
		value = n.next()
	}
	n.normal = append(n.normal, "--"+f.Name+"="+value)
	return nil
}

// isFlag keeps "-o --quiet" from writing a file of that name.
func (n *normalizer) isFlag(arg string) bool {
	return strings.HasPrefix(arg, "-") && n.find(strings.TrimLeft(arg, "-")) != nil
}

func (n *normalizer) unknown(dashes, name string) error {
	names := make([]string, len(n.flags))
	for i, f := range n.flags {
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
