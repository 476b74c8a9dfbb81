package main

import (
	"github.com/oligrep/oligrep/cmd/oligrep/internal/cmdline"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/format"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/job"
)

func locateCommand() *cmdline.Command {
	var (
		settings job.Settings
		layout   job.Layout
	)
	return &cmdline.Command{
		Name:      "locate",
		Usage:     "where the patterns occur",
		ArgsUsage: "[FILE...]",
		Description: `Writes a row for each hit, on both strands. Positions are 1-based and inclusive, on the forward strand.

Examples:
  oligrep locate -p GAATTC genome.fa
  oligrep locate -p 515F=GTGYCAGCMGCCGCGGTAA -k 2 genome.fa.gz --format pretty
  oligrep locate -f primers.xlsx -m 2 --exact-3prime 3 --with-file genomes/*.fa -o hits.tsv
  oligrep locate -f guides.txt --pam NGG -k 3 genome.fa -o sites.bed
  oligrep locate -f barcodes.fa -k 4 --best-per-record reads.fastq.gz
  oligrep locate -p 'TTGACA.{15,19}TATAAT' -m 1 --circular plasmid.fa`,
		Flags: settings.Flags(settings.Search.BestFlags(), layout.Flags(format.Names()), layout.FileFlag(), layout.FlankFlag()),
		Action: func(c *cmdline.Call) error {
			return job.Run(c, &settings, func(j *job.Job) error { return j.WriteRows(&layout) })
		},
	}
}
