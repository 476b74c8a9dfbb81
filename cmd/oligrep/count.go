package main

import (
	"github.com/oligrep/oligrep/cmd/oligrep/internal/cmdline"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/count"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/job"
)

func countCommand() *cmdline.Command {
	var (
		settings job.Settings
		own      count.Settings
	)
	return &cmdline.Command{
		Name:      "count",
		Usage:     "how often the patterns occur",
		ArgsUsage: "[FILE...]",
		Description: `Writes a row for each pattern, with or without hits: its hits by strand and by distance, its distinct
sites, and the records that hold it.

Examples:
  oligrep count -p EcoRI=GAATTC -p BamHI=GGATCC genome.fa
  oligrep count -f panel.tsv -k 2 --by file genomes/*.fa -o matrix.tsv
  oligrep count -f barcodes.fa -k 3 --best-per-record reads.fastq.gz -o barcodes_mqc.tsv`,
		Flags:  settings.Flags(settings.Search.BestFlags(), own.Flags()),
		Action: func(c *cmdline.Call) error { return job.Run(c, &settings, own.Run) },
	}
}
