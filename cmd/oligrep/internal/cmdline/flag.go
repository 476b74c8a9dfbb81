// Package cmdline fits urfave/cli to the habits of Unix tools: flags after file names, -k2,
// values taken whole, and one short message for a mistake. It also renders help, the manual
// page and shell completions from the same definitions.
package cmdline

import (
	"flag"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// Flag is a cli.Flag that stores its value straight into a variable.
// Unlike cli's own flags, it runs no regular expression each time it is asked for its name.
type Flag struct {
	// Name is the long name, or a single letter for a flag that has no other.
	Name string
	// Short is a one-letter alias. It may be empty.
	Short string
	// Arg stands for the value in help, such as "FILE". It is empty for a switch.
	Arg string
	// Usage is a phrase in lower case, without a final full stop.
	Usage string
	// Value receives what the user gives.
	Value Value
	// Hidden keeps the flag out of help. TakesAnything lets its value look like a flag.
	Hidden, TakesAnything bool

	group string
	given bool
	err   error // why Value refused
}

// Group puts flags under a heading in help. Groups with one heading are shown together.
func Group(heading string, flags ...*Flag) []cli.Flag {
	group := make([]cli.Flag, len(flags))
	for i, f := range flags {
		f.group = heading
		group[i] = f
	}
	return group
}

// Names returns the long name and then the short one, if any.
func (f *Flag) Names() []string {
	if f.Short == "" {
		return []string{f.Name}
	}
	return []string{f.Name, f.Short}
}

// Apply declares the flag under its long name, which is the only one that normalize leaves.
func (f *Flag) Apply(set *flag.FlagSet) error {
	set.Func(f.Name, f.Usage, func(text string) error {
		f.given = true
		f.err = f.Value.Set(text)
		return f.err
	})
	return nil
}

// IsSet reports whether the user gave the flag.
func (f *Flag) IsSet() bool { return f.given }

// String returns the flag as help shows it: "-o, --output FILE".
func (f *Flag) String() string {
	text := dashed(f.Name)
	if f.Short != "" {
		text = dashed(f.Short) + ", " + text
	}
	return strings.TrimSpace(text + " " + f.Arg)
}

func dashed(name string) string {
	if len(name) == 1 {
		return "-" + name
	}
	return "--" + name
}

// flagsOf returns command's flags that were made by this package.
func flagsOf(command *cli.Command) []*Flag {
	flags := make([]*Flag, 0, len(command.Flags))
	for _, f := range command.Flags {
		if own, ok := f.(*Flag); ok {
			flags = append(flags, own)
		}
	}
	return flags
}

// shownFlags returns those of command's flags that are not hidden.
func shownFlags(command *cli.Command) []*Flag {
	return slices.DeleteFunc(flagsOf(command), func(f *Flag) bool { return f.Hidden })
}
