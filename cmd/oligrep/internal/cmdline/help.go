package cmdline

import (
	"fmt"
	"slices"
	"strings"
)

const (
	helpWidth  = 100
	flagColumn = 32
)

func appHelp(app *App) string {
	var help strings.Builder
	fmt.Fprintf(&help, "%s: %s\n\nUsage: %[1]s COMMAND [flags] [FILE...]\n\nCommands:\n", app.Name, app.Usage)
	for _, command := range app.Commands {
		fmt.Fprintf(&help, "  %-12s%s\n", command.Name, command.Usage)
	}
	fmt.Fprintf(&help, "\n%s\n\n'%s COMMAND --help' lists a command's flags, and '%[2]s --version' the CPU path in use.\n",
		app.Description, app.Name)
	return help.String()
}

func commandHelp(app *App, command *Command) string {
	var help strings.Builder
	fmt.Fprintf(&help, "%s %s: %s\n\nUsage: %s\n", app.Name, command.Name, command.Usage, synopsis(app, command))
	if command.Description != "" {
		fmt.Fprintf(&help, "\n%s\n", command.Description)
	}
	for _, group := range groupsOf(command) {
		fmt.Fprintf(&help, "\n%s:\n", group[0].group)
		for _, f := range group {
			names := f.String()
			if strings.HasPrefix(names, "--") {
				names = "    " + names
			}
			lines := wrap(f.description(), helpWidth-flagColumn)
			fmt.Fprintf(&help, "  %-*s %s\n", flagColumn-3, names, strings.Join(lines, "\n"+strings.Repeat(" ", flagColumn)))
		}
	}
	return help.String()
}

func synopsis(app *App, command *Command) string {
	text := app.Name + " " + command.Name
	if len(shownFlags(command)) > 0 {
		text += " [flags]"
	}
	return strings.TrimSpace(text + " " + command.ArgsUsage)
}

func (f *Flag) description() string {
	if len(f.Value.Choices) == 0 {
		return f.Usage
	}
	return f.Usage + ": " + alternatives(f.Value.Choices)
}

// groupsOf sorts command's flags under their headings, in order of first appearance.
func groupsOf(command *Command) [][]*Flag {
	var groups [][]*Flag
	for _, f := range shownFlags(command) {
		if i := slices.IndexFunc(groups, func(group []*Flag) bool { return group[0].group == f.group }); i >= 0 {
			groups[i] = append(groups[i], f)
		} else {
			groups = append(groups, []*Flag{f})
		}
	}
	return groups
}

func wrap(text string, width int) []string {
	var lines []string
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && len(lines[last])+1+len(word) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}
