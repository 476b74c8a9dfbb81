package cmdline

import (
	"fmt"
	"strings"
)

// Manual returns app's manual page in roff.
func Manual(app *App) string {
	var page strings.Builder
	version, _, _ := strings.Cut(app.Version, " ")
	fmt.Fprintf(&page, ".TH %s 1 \"\" \"%s %s\" \"User Commands\"\n", strings.ToUpper(app.Name), app.Name, roff(version))
	fmt.Fprintf(&page, ".SH NAME\n%s \\- %s\n.SH SYNOPSIS\n.nf\n", app.Name, roff(app.Usage))
	for _, command := range app.Commands {
		fmt.Fprintln(&page, roff(synopsis(app, command)))
	}
	page.WriteString(".fi\n.SH DESCRIPTION\n")
	writeParagraphs(&page, app.Description)
	for _, command := range app.Commands {
		fmt.Fprintf(&page, ".SH %s\n.B %s\n\\- %s\n.PP\n", strings.ToUpper(command.Name), command.Name, roff(command.Usage))
		writeParagraphs(&page, command.Description)
		for _, group := range groupsOf(command) {
			fmt.Fprintf(&page, ".SS %s\n", roff(group[0].group))
			for _, f := range group {
				fmt.Fprintf(&page, ".TP\n.B %s\n%s\n", roff(f.String()), roff(f.description()))
			}
		}
	}
	return page.String()
}

func writeParagraphs(page *strings.Builder, text string) {
	for line := range strings.Lines(text) {
		switch line = strings.TrimSuffix(line, "\n"); {
		case line == "":
			page.WriteString(".PP\n")
		case line[0] == ' ':
			fmt.Fprintf(page, ".nf\n%s\n.fi\n", roff(line))
		default:
			fmt.Fprintln(page, roff(line))
		}
	}
}

// roff escapes a line so that it is printed, and can be pasted into a shell, as it is.
func roff(line string) string {
	line = strings.NewReplacer(`\`, `\e`, `-`, `\-`, `'`, `\(aq`, `"`, `\(dq`, `^`, `\(ha`, `~`, `\(ti`).Replace(line)
	if strings.HasPrefix(line, ".") {
		return `\&` + line
	}
	return line
}
