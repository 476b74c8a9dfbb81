package cmdline

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/urfave/cli/v2"
)

// Run runs the command of app that args name. args[0] is the program's name.
// Commands declare their flags with Group, or set SkipFlagParsing and read their arguments themselves.
func Run(ctx context.Context, app *cli.App, args []string) error {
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
		name, rest = rest[0], nil
	}
	command := app.Command(name)
	if command == nil {
		return unknownCommand(app, name)
	}
	help := name != args[1]
	if !help && !command.SkipFlagParsing {
		var err error
		if rest, help, err = normalize(flagsOf(command), rest); err != nil {
			return Usagef("%w (see '%s %s --help')", err, app.Name, name)
		}
	}
	if help {
		return show(app, commandHelp(app, command))
	}
	app.HideHelp, app.HideVersion, command.HideHelp = true, true, true
	app.ExitErrHandler = func(*cli.Context, error) {} // cli would exit by itself
	command.OnUsageError = explainRefusal
	return app.RunContext(ctx, append([]string{app.Name, name}, rest...))
}

func show(app *cli.App, text string) error {
	_, err := io.WriteString(app.Writer, text)
	return err
}

// explainRefusal replaces the flag package's wording with that of the flag that refused its value.
func explainRefusal(c *cli.Context, err error, _ bool) error {
	for _, f := range flagsOf(c.Command) {
		if f.err != nil {
			return Usagef("%s %w", f.label(), f.err)
		}
	}
	return Usage(err)
}

func unknownCommand(app *cli.App, name string) error {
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

// label names the flag in a message: "-k/--edits".
func (f *Flag) label() string {
	if f.Short == "" {
		return dashed(f.Name)
	}
	return fmt.Sprintf("-%s/--%s", f.Short, f.Name)
}
