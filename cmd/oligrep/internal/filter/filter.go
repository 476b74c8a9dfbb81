// Package filter selects the records that hold hits, and sorts them into files.
package filter

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/cmdline"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/format"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/job"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/shard"
	"github.com/oligrep/oligrep/internal/outfile"
	"github.com/oligrep/oligrep/internal/pipeline"
)

// Settings are filter's own flags.
type Settings struct {
	Shared *job.Settings
	rule
	pair, out2, unmatched, unmatched2, split, suffix string
}

// rule says which records are written, and how.
type rule struct {
	Invert    bool `json:"invert"`
	All       bool `json:"all"`
	BothMates bool `json:"both_mates"`
	Annotate  bool `json:"annotate"`
	CountOnly bool `json:"count"`
}

// needed is how many of the patterns must occur.
func (r rule) needed(patterns int) int {
	if r.All {
		return patterns
	}
	return 1
}

// plan is what a shard stores for the merge.
type plan struct {
	rule
	// Output tells a command's outputs apart.
	Output string `json:"output"`
}

func (p *plan) Valid() bool { return p.Output != "" }

// Flags returns the flags that fill s.
func (s *Settings) Flags() []*cmdline.Flag {
	return slices.Concat(
		cmdline.Group("Which records",
			&cmdline.Flag{Name: "invert", Short: "v", Value: cmdline.Switch(&s.Invert), Usage: "select the records that would be left out"},
			&cmdline.Flag{Name: "all", Value: cmdline.Switch(&s.All), Usage: "select a record only if every pattern occurs in it"}),
		cmdline.Group(job.OutputGroup,
			&cmdline.Flag{Name: "count", Short: "c", Value: cmdline.Switch(&s.CountOnly), Usage: "write only the number of records, or pairs, selected"},
			&cmdline.Flag{Name: "annotate", Value: cmdline.Switch(&s.Annotate), Usage: "add the best hit's pattern, strand and distance to the header"},
			&cmdline.Flag{Name: "unmatched", Arg: "FILE", Value: cmdline.Text(&s.unmatched), Usage: "write the records not selected to FILE"},
			&cmdline.Flag{Name: "split", Arg: "DIR", Value: cmdline.Text(&s.split),
				Usage: "write each record to the file in DIR of its best-matching pattern, and ties to " + tiesName},
			&cmdline.Flag{Name: "split-suffix", Arg: "TEXT", Value: cmdline.Text(&s.suffix),
				Usage: "end those files' names in TEXT, such as .fq.gz (default .fasta or .fastq)"}),
		cmdline.Group("Paired reads",
			&cmdline.Flag{Name: "in2", Arg: "FILE", Value: cmdline.List(&s.Shared.Mates), Usage: "the second reads (repeat it for each input)"},
			&cmdline.Flag{Name: "out2", Arg: "FILE", Value: cmdline.Text(&s.out2), Usage: "write the selected second reads to FILE"},
			&cmdline.Flag{Name: "unmatched2", Arg: "FILE", Value: cmdline.Text(&s.unmatched2), Usage: "write the other second reads to FILE"},
			&cmdline.Flag{Name: "pair", Arg: "WHICH", Value: cmdline.Choice(&s.pair, "any", "both"),
				Usage: "the reads of a pair that must hold the hits"}),
	)
}

func (s *Settings) paired() bool { return len(s.Shared.Mates) > 0 }

// Check refuses flags that do not go together.
func (s *Settings) Check() error {
	s.BothMates = s.pair == "both"
	writesSelected := !s.CountOnly && s.split == ""
	switch {
	case !s.paired() && cmp.Or(s.out2, s.unmatched2, s.pair) != "":
		return cmdline.Usagef("--out2, --unmatched2 and --pair need --in2")
	case s.paired() && writesSelected && s.out2 == "":
		return cmdline.Usagef("--in2 needs --out2, for the second reads")
	case s.paired() && (s.unmatched == "") != (s.unmatched2 == ""):
		return cmdline.Usagef("with paired reads, give both --unmatched and --unmatched2")
	case !writesSelected && s.out2 != "":
		return cmdline.Usagef("--out2 cannot be used with -c or --split")
	case s.split != "" && (s.Invert || s.Shared.Output != "" && !s.CountOnly):
		return cmdline.Usagef("--split cannot be used with -v or -o: --unmatched takes the records without a hit")
	case s.split == "" && s.suffix != "":
		return cmdline.Usagef("--split-suffix needs --split")
	case !isSafeSuffix(s.suffix):
		return cmdline.Usagef("--split-suffix takes up to %d letters, digits, '.', '_' and '-', not %q", maxSuffix, s.suffix)
	}
	for _, name := range []string{s.Shared.Output, s.out2, s.unmatched, s.unmatched2, s.suffix} {
		if extension := outfile.Extension(name); format.IsForeign(extension) {
			return cmdline.Usagef("filter cannot write %s files: it writes FASTA or FASTQ, plain or as .gz or .zst", extension)
		}
	}
	return nil
}

// Run searches the inputs and writes the records.
func (s *Settings) Run(j *job.Job) error {
	out, err := s.newOutputs(j)
	if err != nil {
		return err
	}
	joiner := newJoiner(s.rule, j.Panel.Patterns, out)
	defer joiner.text.Close()
	var workers []*worker
	err = j.Scan(pipeline.Config{KeepRaw: out.takeRecords()}, func(scanner *job.Scanner) pipeline.Worker {
		workers = append(workers, newWorker(s.rule, scanner, j.Panel.Patterns, out, joiner))
		return workers[len(workers)-1]
	})
	if err == nil && out.splitter != nil {
		err = out.splitter.finish()
	}
	if err != nil {
		return err
	}
	j.Selected = new(joiner.selected)
	for _, w := range workers {
		*j.Selected += w.selected
	}
	if !s.CountOnly {
		return nil
	}
	total, err := j.Stream(j.Out, plan{s.rule, "count"})
	switch {
	case err != nil:
	case j.IsShard():
		_, err = total.Items.Write(shard.AppendInt(nil, *j.Selected))
	default:
		_, err = fmt.Fprintln(total.Text, *j.Selected)
	}
	return err
}

// Merge joins the shards of one of Run's outputs.
func Merge(out io.Writer, set *shard.Set) error {
	var p plan
	if err := set.ReadPlan(&p); err != nil {
		return err
	}
	if p.Output != "count" {
		return set.Feed(shard.Sink{Text: out})
	}
	var selected int64
	err := set.Feed(shard.Sink{Text: out, Items: func(item *shard.Fields, _ shard.Place) error {
		selected += item.Int()
		return nil
	}})
	if err == nil {
		_, err = fmt.Fprintln(out, selected)
	}
	return err
}
