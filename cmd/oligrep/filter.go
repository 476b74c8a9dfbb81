package main

import (
	"github.com/oligrep/oligrep/cmd/oligrep/internal/cmdline"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/filter"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/job"
)

func filterCommand() *cmdline.Command {
	settings := job.Settings{KeepsRecords: true}
	own := filter.Settings{Shared: &settings}
	return &cmdline.Command{
		Name:      "filter",
		Usage:     "the records that hold the patterns",
		ArgsUsage: "[FILE...]",
		Description: `Writes each record that holds a hit, unchanged and in order. BAM is written as FASTQ.

Examples:
  oligrep filter -p GTGYCAGCMGCCGCGGTAA -k 2 reads.fastq.gz -o 16S.fastq.gz
  oligrep filter -v -f adapters.fa -k 3 R1.fq.gz --in2 R2.fq.gz -o clean_1.fq.gz --out2 clean_2.fq.gz
  oligrep filter -f barcodes.fa -k 4 reads.fastq.gz --split samples --unmatched unknown.fastq`,
		Flags: settings.Flags(own.Flags()),
		Action: func(c *cmdline.Call) error {
			if err := own.Check(); err != nil {
				return err
			}
			return job.Run(c, &settings, own.Run)
		},
	}
}
