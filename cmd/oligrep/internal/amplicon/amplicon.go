// Package amplicon pairs the hits of primers into PCR products.
//
// A product belongs to the chunk in which it starts. Each chunk is searched as far beyond its own
// letters as the longest product reaches, so no worker needs another's hits.
package amplicon

import (
	"io"
	"slices"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/cmdline"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/format"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/job"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/shard"
	"github.com/oligrep/oligrep/internal/pipeline"
)

const (
	defaultMaxLength = 4000
	highestLength    = 100_000_000
)

// Settings are amplicon's own flags.
type Settings struct {
	forward, reverse, probes []string
	minLength, maxLength     int
	multiplex, trim          bool
	layout                   job.Layout

	assay *assay
}

// Flags returns the flags that fill s.
func (s *Settings) Flags() []*cmdline.Flag {
	return slices.Concat(
		cmdline.Group(job.PatternGroup,
			&cmdline.Flag{Name: "forward", Short: "F", Arg: "PRIMER", Value: cmdline.List(&s.forward),
				Usage: "a forward primer, as PRIMER or NAME=PRIMER (repeatable)"},
			&cmdline.Flag{Name: "reverse", Short: "R", Arg: "PRIMER", Value: cmdline.List(&s.reverse),
				Usage: "its reverse primer, also 5' to 3' (one for each -F)"},
			&cmdline.Flag{Name: "probe", Arg: "PROBE", Value: cmdline.List(&s.probes),
				Usage: "a probe that must bind inside the product (one for each -F, or none)"}),
		cmdline.Group(job.HitGroup,
			&cmdline.Flag{Name: "min-length", Arg: "N", Value: cmdline.Int(&s.minLength, 0, highestLength),
				Usage: "the shortest product, with its primers, for pairs without a bound of their own"},
			&cmdline.Flag{Name: "max-length", Arg: "N", Value: cmdline.Int(&s.maxLength, 1, highestLength),
				Usage: "the longest product (default 4000)"},
			&cmdline.Flag{Name: "multiplex", Value: cmdline.Switch(&s.multiplex),
				Usage: "also report the products of any two primers in a pool, and of a primer with itself"}),
		s.layout.Flags(formatNames), s.layout.FileFlag(),
		cmdline.Group(job.OutputGroup, &cmdline.Flag{Name: "trim-primers", Value: cmdline.Switch(&s.trim),
			Usage: "give only what lies between the primers, in FASTA, FASTQ or BED"}),
	)
}

// plan is what a shard stores for the merge.
type plan struct {
	Format    string         `json:"format"`
	Options   format.Options `json:"options"`
	Trim      bool           `json:"trim_primers"`
	WithProbe bool           `json:"with_probe"`
	// Assay is a fingerprint of the rules by which hits are paired.
	Assay string `json:"assay"`
}

func (p *plan) Valid() bool { return slices.Contains(formatNames, p.Format) }

// Run searches the inputs and writes the products.
func (s *Settings) Run(j *job.Job) (err error) {
	a := s.assay
	p := plan{Trim: s.trim, WithProbe: len(a.probes) > 0}
	if p.Format, p.Options, err = s.layout.Choose(j, formatNames); err != nil {
		return err
	}
	if p.Trim && !slices.Contains([]string{"fasta", "fastq", "bed"}, p.Format) {
		return cmdline.Usagef("--trim-primers needs --format fasta, fastq or bed")
	}
	if p.Assay, err = job.Fingerprint(a.pairs, job.WithoutOrigins(a.probes), a.stray, a.strand); err != nil {
		return err
	}
	out, err := j.Stream(j.Out, p)
	if err != nil {
		return err
	}
	f := newRenderer(&p)
	return out.Framed(format.Header(f.header).Write, func(out job.Stream) error {
		var workers []*worker
		config := pipeline.Config{Margin: a.longest, KeepQuality: f.needsQuality}
		err := j.Scan(config, func(scanner *job.Scanner) pipeline.Worker {
			workers = append(workers, newWorker(j, scanner, a, f, out))
			return workers[len(workers)-1]
		})
		j.Products = new(int64)
		for _, w := range workers {
			*j.Products += w.products
		}
		return err
	})
}

// Merge joins the shards of Run.
func Merge(out io.Writer, set *shard.Set) error {
	var p plan
	if err := set.ReadPlan(&p); err != nil {
		return err
	}
	f := newRenderer(&p)
	return format.Header(f.header).Write(out, func(out io.Writer) error {
		row := newProduct()
		return set.Render(out, func(dst []byte, item *shard.Fields, start shard.Place) []byte {
			row.readItem(item, start)
			return f.appendProduct(dst, &row)
		})
	})
}
