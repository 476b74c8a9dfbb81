package main

import (
	"io"
	"strings"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/cmdline"
)

func completionCommand() *cmdline.Command {
	return &cmdline.Command{
		Name:      "completion",
		Usage:     "a script with which the shell completes commands and flags",
		ArgsUsage: "bash|zsh|fish",
		Description: `Examples:
  source <(oligrep completion bash)
  oligrep completion zsh > ~/.zfunc/_oligrep
  oligrep completion fish > ~/.config/fish/completions/oligrep.fish`,
		Action: func(c *cmdline.Call) error {
			script, err := cmdline.Completion(c.App, strings.Join(c.Operands, " "))
			if err == nil {
				_, err = io.WriteString(c.App.Writer, script)
			}
			return err
		},
	}
}
