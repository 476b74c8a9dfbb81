package main

import (
	"io"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/cmdline"
)

func manCommand() *cmdline.Command {
	return &cmdline.Command{
		Name:  "man",
		Usage: "the manual page, in roff",
		Description: `Example:
  oligrep man > oligrep.1 && man ./oligrep.1`,
		Action: func(c *cmdline.Call) error {
			_, err := io.WriteString(c.App.Writer, cmdline.Manual(c.App))
			return err
		},
	}
}
