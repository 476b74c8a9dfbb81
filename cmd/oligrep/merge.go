package main

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/amplicon"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/cmdline"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/count"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/filter"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/format"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/job"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/shard"
	"github.com/oligrep/oligrep/internal/outfile"
)

var mergers = map[string]func(io.Writer, *shard.Set) error{
	"locate": job.MergeRows, "count": count.Merge, "filter": filter.Merge, "amplicon": amplicon.Merge,
}

func mergeCommand() *cmdline.Command {
	var output, list string
	return &cmdline.Command{
		Name:      "merge",
		Usage:     "join the outputs of shards",
		ArgsUsage: "FILE...",
		Description: `Takes the outputs of all N jobs run with --shard, in any order, and writes what a single run would have.
It refuses a shard that is missing, given twice, unfinished or from another run.

Example:
  for i in 1 2 3 4; do oligrep locate -f panel.tsv -k 2 genome.fa --shard $i/4 -o part$i; done
  oligrep merge part1 part2 part3 part4 -o hits.tsv`,
		Flags: slices.Concat(cmdline.Group(job.InputGroup, &cmdline.Flag{Name: "files-from", Arg: "FILE", Value: cmdline.Text(&list),
			Usage: "also join the shards that FILE lists, one a line"}), job.OutputFlag(&output)),
		Action: func(c *cmdline.Call) error {
			names, read := c.Operands, []string(nil)
			if list != "" {
				listed, err := job.ReadNames(list)
				if err != nil {
					return err
				}
				names, read = append(names, listed...), []string{list}
			}
			if len(names) == 0 {
				return cmdline.Usagef("name the shards' files")
			}
			if err := outfile.CheckNotInput(output, append(read, names...)); err != nil {
				return cmdline.Usage(err)
			}
			return merge(output, names)
		},
	}
}

func merge(output string, names []string) error {
	files := job.NewTexts(names, true)
	defer files.Close()
	sources := make([]shard.Source, len(names))
	for i, name := range names {
		sources[i] = shard.Source{Label: job.Label(name), Read: func(use func(io.Reader) error) error { return files.Read(i, use) }}
	}
	set, err := shard.Gather(sources)
	if err != nil {
		return err
	}
	join := mergers[set.Head.Command]
	if join == nil {
		return fmt.Errorf("the shards are from a command %q, which needs a newer oligrep", set.Head.Command)
	}
	if err := checkFormat(output, set); err != nil {
		return err
	}
	out, err := outfile.Create(output)
	if err != nil {
		return err
	}
	defer out.Discard()
	if err := join(out, set); err != nil {
		return err
	}
	return out.Commit()
}

// checkFormat refuses an output whose name promises another format than the shards hold.
func checkFormat(output string, set *shard.Set) error {
	var plan struct{ Format string }
	_ = json.Unmarshal(set.Head.Plan, &plan) // the merger reports a damaged plan
	extension := outfile.Extension(output)
	promised := format.ForExtension(extension)
	if format.IsForeign(extension) || promised != "" && plan.Format != "" && promised != plan.Format && plan.Format != "multiqc" {
		return cmdline.Usagef("the shards cannot be written as %s: the jobs choose the format, so give them --format or choose another name for -o", extension)
	}
	return nil
}
