package cmdline

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"
)

// App is a program and its commands. Usage is a phrase, and Description paragraphs of prose,
// in which indented lines, such as examples, are shown as they are.
type App struct {
	Name, Version, Usage, Description string
	Commands                          []*Command
	Writer, ErrWriter                 io.Writer
}

// Command is one job of an App. ArgsUsage stands for its operands in help.
type Command struct {
	Name, Usage, ArgsUsage, Description string
	Flags                               []*Flag
	// Action is called once the flags have their values.
	Action func(*Call) error
}

// Call is one run of a command.
type Call struct {
	Context  context.Context
	App      *App
	Command  *Command
	Operands []string
}

// Run runs the command of app that args name. args[0] is the program's name.
func Run(ctx context.Context, app *App, args []string) error {
	if len(args) < 2 {
		_, _ = io.WriteString(app.ErrWriter, appHelp(app))
		return Usagef("name a command")
	}
	name, rest := args[1], args[2:]
	switch name {
	case "--version", "-version", "-V", "version":
		return show(app, app.Name+" "+app.Version+"\n")
	case "--help", "-help", "-h", "help":
		if len(rest) == 0 {
			return show(app, appHelp(app))
		}
		name, rest = rest[0], []string{"--help"}
	}
	i := slices.IndexFunc(app.Commands, func(command *Command) bool { return command.Name == name })
	if i < 0 {
		return unknownCommand(app, name)
	}
	command := app.Commands[i]
	settings, operands, err := parse(command.Flags, rest)
	switch {
	case errors.Is(err, errHelp):
		return show(app, commandHelp(app, command))
	case err != nil:
		return Usagef("%w (see '%s %s --help')", err, app.Name, name)
	}
	for _, s := range settings {
		if err := s.flag.Value.Set(s.value); err != nil {
			return Usagef("%s %w", s.flag.label(), err)
		}
	}
	return command.Action(&Call{ctx, app, command, operands})
}

func show(app *App, text string) error {
	_, err := io.WriteString(app.Writer, text)
	return err
}

func unknownCommand(app *App, name string) error {
	names := make([]string, len(app.Commands))
	for i, command := range app.Commands {
		names[i] = command.Name
	}
	if strings.HasPrefix(name, "-") {
		return Usagef("a command must come before %s: %s", name, alternatives(names))
	}
	if near := nearest(name, names); near != "" {
		return Usagef("unknown command %q: did you mean %s?", name, near)
	}
	return Usagef("unknown command %q: use %s", name, alternatives(names))
}
