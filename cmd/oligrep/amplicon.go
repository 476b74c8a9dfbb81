package main

import (
	"github.com/oligrep/oligrep/cmd/oligrep/internal/amplicon"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/cmdline"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/job"
)

func ampliconCommand() *cmdline.Command {
	var own amplicon.Settings
	settings := job.Settings{LoadPanel: own.LoadPanel}
	return &cmdline.Command{
		Name:      "amplicon",
		Usage:     "the PCR products of primer pairs",
		ArgsUsage: "[FILE...]",
		Description: `Writes every product of each pair. Give each primer 5' to 3', as it is ordered.
A product includes both primers, and its strand is the forward primer's.

Examples:
  oligrep amplicon -F 515F=GTGYCAGCMGCCGCGGTAA -R 806R=GGACTACNVGGGTWTCTAAT genome.fa.gz
  oligrep amplicon -f scheme.primer.bed -m 2 --exact-3prime 3 --max-length 1000 --multiplex genomes.fa
  oligrep amplicon -f pairs.tsv -k 2 --trim-primers reads.fastq.gz -o inserts.fastq.gz`,
		Flags:  settings.Flags(own.Flags()),
		Action: func(c *cmdline.Call) error { return job.Run(c, &settings, own.Run) },
	}
}
