package main

import (
	"github.com/oligrep/oligrep/cmd/oligrep/internal/cmdline"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/explain"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/format"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/job"
)

func explainCommand() *cmdline.Command {
	settings := job.Settings{InputOptional: true}
	var ignored job.Layout
	return &cmdline.Command{
		Name:      "explain",
		Usage:     "the engines chosen, and why",
		ArgsUsage: "[FILE...]",
		Description: `Prints the patterns as read, the hits expected by chance, and each group of patterns with its engine
and the runners-up. It takes any command line of locate, and searches nothing. FILE gives the text's
size and composition; standard input is read only if named as -.

Example:
  oligrep explain -f primers.tsv -k 3 genome.fa.gz`,
		Flags: settings.Flags(settings.Search.BestFlags(), ignored.Flags(format.Names()), ignored.FileFlag(), ignored.FlankFlag()),
		Action: func(c *cmdline.Call) error {
			return job.Run(c, &settings, explain.Write)
		},
	}
}
