package main

import (
	"io"

	"github.com/urfave/cli/v2"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/cmdline"
)

func manCommand() *cli.Command {
	return &cli.Command{
		Name:  "man",
		Usage: "the manual page, in roff",
		Description: `Example:
  oligrep man > oligrep.1 && man ./oligrep.1`,
		Action: func(c *cli.Context) error {
			_, err := io.WriteString(c.App.Writer, cmdline.Manual(c.App))
			return err
		},
	}
}
