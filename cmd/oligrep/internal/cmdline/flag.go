// Package cmdline reads a command line as Unix tools do: flags after file names, -k2, values taken
// whole, and one short message for a mistake. It renders help, the manual page and shell completions
// from the same definitions. urfave/cli does none of that as wanted, and adds a tenth to the start-up.
package cmdline

import (
	"slices"
	"strings"
)

// Flag is an option of a command.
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
}

// Group puts flags under a heading in help. Groups with one heading are shown together.
func Group(heading string, flags ...*Flag) []*Flag {
	for _, f := range flags {
		f.group = heading
	}
	return flags
}

// Names returns the long name and then the short one, if any.
func (f *Flag) Names() []string {
	if f.Short == "" {
		return []string{f.Name}
	}
	return []string{f.Name, f.Short}
}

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

// label names the flag in a message: "-k/--edits".
func (f *Flag) label() string {
	if f.Short == "" {
		return dashed(f.Name)
	}
	return "-" + f.Short + "/--" + f.Name
}

// shownFlags returns those of command's flags that are not hidden.
func shownFlags(command *Command) []*Flag {
	return slices.DeleteFunc(slices.Clone(command.Flags), func(f *Flag) bool { return f.Hidden })
}
