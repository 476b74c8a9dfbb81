// Oligrep finds primers, guides, barcodes and motifs in FASTA and FASTQ files, with IUPAC codes
// and up to k errors. Run "oligrep --help" for its commands.
package main

import (
	"context"
	"os"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/cmdline"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/job"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/process"
	"github.com/oligrep/oligrep/internal/simd"
)

func main() {
	os.Exit(process.Run(func() error {
		if err := simd.CheckSetting(); err != nil {
			return cmdline.Usage(err)
		}
		return cmdline.Run(context.Background(), newApp(), os.Args)
	}))
}

func newApp() *cmdline.App {
	return &cmdline.App{
		Name:    "oligrep",
		Usage:   "find primers, guides, barcodes and motifs in sequences, with errors",
		Version: job.Version() + " (CPU path: " + simd.Active.String() + ")",
		Description: `Sequences may be FASTA, FASTQ or BAM, plain or compressed. No FILE, or -, reads standard input.
The exit status is 0 with or without hits, 1 for bad data or failed I/O, and 2 for bad usage.
OLIGREP_SIMD=avx512, avx2, neon or none caps the CPU path.

Example:
  oligrep locate -p 515F=GTGYCAGCMGCCGCGGTAA -k 2 genome.fa.gz`,
		Commands: []*cmdline.Command{
			locateCommand(),
			countCommand(),
			filterCommand(),
			ampliconCommand(),
			explainCommand(),
			mergeCommand(),
			reportCommand(),
			agrepCommand(),
			completionCommand(),
			manCommand(),
		},
		Writer:    os.Stdout,
		ErrWriter: os.Stderr,
	}
}
