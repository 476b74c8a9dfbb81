package cmdline

import (
	"fmt"
	"strings"
)

// Completion returns the script that teaches a shell (bash, zsh or fish) app's commands, flags and choices.
func Completion(app *App, shell string) (string, error) {
	var script strings.Builder
	switch shell {
	case "bash":
		writeBash(&script, app)
	case "zsh":
		writeZsh(&script, app)
	case "fish":
		writeFish(&script, app)
	default:
		return "", Usagef("name one shell: bash, zsh or fish")
	}
	return script.String(), nil
}

func writeBash(script *strings.Builder, app *App) {
	var commands []string
	fmt.Fprintf(script, "_%s() {\n  local word=${COMP_WORDS[COMP_CWORD]} words=\n", app.Name)
	script.WriteString("  case \"${COMP_WORDS[1]} ${COMP_WORDS[COMP_CWORD-1]}\" in\n")
	for _, command := range app.Commands {
		commands = append(commands, command.Name)
		names := []string{"--help"}
		for _, f := range shownFlags(command) {
			names = append(names, dashed(f.Name))
			if len(f.Value.Choices) > 0 {
				fmt.Fprintf(script, "    '%s %s') words='%s' ;;\n", command.Name, dashed(f.Name), strings.Join(f.Value.Choices, " "))
			}
		}
		fmt.Fprintf(script, "    '%s '*) [[ $word == -* ]] && words='%s' ;;\n", command.Name, strings.Join(names, " "))
	}
	fmt.Fprintf(script, "  esac\n  ((COMP_CWORD == 1)) && words='%s --help --version'\n", strings.Join(commands, " "))
	fmt.Fprintf(script, "  COMPREPLY=($(compgen -W \"$words\" -- \"$word\"))\n}\ncomplete -o default -F _%s %[1]s\n", app.Name)
}

func writeZsh(script *strings.Builder, app *App) {
	escape := strings.NewReplacer(`'`, `'\''`, `[`, `\[`, `]`, `\]`, `:`, `\:`).Replace
	fmt.Fprintf(script, "#compdef %s\n\n_%[1]s() {\n  if ((CURRENT == 2)); then\n    local -a known=(\n", app.Name)
	for _, command := range app.Commands {
		fmt.Fprintf(script, "      '%s:%s'\n", command.Name, escape(command.Usage))
	}
	script.WriteString("    )\n    _describe command known\n    return\n  fi\n  shift words\n  ((CURRENT--))\n  case $words[1] in\n")
	for _, command := range app.Commands {
		fmt.Fprintf(script, "    %s) _arguments \\\n", command.Name)
		for _, f := range shownFlags(command) {
			for _, name := range f.Names() {
				fmt.Fprintf(script, "      '*%s[%s]%s' \\\n", dashed(name), escape(f.Usage), zshValue(f))
			}
		}
		script.WriteString("      '*:file:_files' ;;\n")
	}
	fmt.Fprintf(script, "  esac\n}\n\nif [[ $funcstack[1] == _%s ]]; then _%[1]s \"$@\"; else compdef _%[1]s %[1]s; fi\n", app.Name)
}

func zshValue(f *Flag) string {
	switch {
	case f.Arg == "":
		return ""
	case len(f.Value.Choices) > 0:
		return ":value:(" + strings.Join(f.Value.Choices, " ") + ")"
	}
	return ":value:_files"
}

func writeFish(script *strings.Builder, app *App) {
	escape := strings.NewReplacer(`\`, `\\`, `'`, `\'`).Replace
	for _, command := range app.Commands {
		fmt.Fprintf(script, "complete -c %s -n __fish_use_subcommand -f -a %s -d '%s'\n", app.Name, command.Name, escape(command.Usage))
		for _, f := range shownFlags(command) {
			fmt.Fprintf(script, "complete -c %s -n '__fish_seen_subcommand_from %s'", app.Name, command.Name)
			for _, name := range f.Names() {
				if len(name) == 1 {
					script.WriteString(" -s " + name)
				} else {
					script.WriteString(" -l " + name)
				}
			}
			if len(f.Value.Choices) > 0 {
				fmt.Fprintf(script, " -x -a '%s'", strings.Join(f.Value.Choices, " "))
			} else if f.Arg != "" {
				script.WriteString(" -r")
			}
			fmt.Fprintf(script, " -d '%s'\n", escape(f.Usage))
		}
	}
}
