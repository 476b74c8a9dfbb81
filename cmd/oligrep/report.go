package main

import (
	"io"
	"slices"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/cmdline"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/job"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/report"
	"github.com/oligrep/oligrep/internal/outfile"
)

type reportFlags struct {
	patterns                         job.Patterns
	pairs                            bool
	output, title, samples, sampleBy string
}

func reportCommand() *cmdline.Command {
	var r reportFlags
	return &cmdline.Command{
		Name:      "report",
		Usage:     "an HTML page from results",
		ArgsUsage: "FILE...",
		Description: `Reads results as TSV, CSV or JSON lines, and writes one self-contained page. Results do not name
what had no hit, so give the patterns and the samples to see those as drop-outs.

Example:
  oligrep locate -f panel.tsv -k 3 --with-file --files-from genomes.txt -o hits.tsv
  oligrep report -f panel.tsv --samples genomes.txt hits.tsv -o report.html`,
		Flags: slices.Concat(
			r.patterns.Flags(),
			cmdline.Group(job.PatternGroup, &cmdline.Flag{Name: "pairs", Value: cmdline.Switch(&r.pairs),
				Usage: "list the panel's primer pairs, not its patterns, as amplicon's results do"}),
			cmdline.Group("Samples",
				&cmdline.Flag{Name: "samples", Arg: "FILE", Value: cmdline.Text(&r.samples),
					Usage: "the names of all samples searched, one a line"},
				&cmdline.Flag{Name: "sample-by", Arg: "WHAT", Value: cmdline.Choice(&r.sampleBy, report.SampleByNames...),
					Usage: "what counts as a sample"}),
			job.OutputFlag(&r.output),
			cmdline.Group(job.OutputGroup, &cmdline.Flag{Name: "title", Arg: "TEXT", Value: cmdline.Text(&r.title),
				Usage: "the page's heading"}),
		),
		Action: func(c *cmdline.Call) error { return r.run(c.Operands) },
	}
}

func (r *reportFlags) run(results []string) error {
	if len(results) == 0 {
		return cmdline.Usagef("name the files of results, or - for standard input")
	}
	read := slices.Concat(results, r.patterns.Files())
	if r.samples != "" {
		read = append(read, r.samples)
	}
	if err := outfile.CheckNotInput(r.output, read); err != nil {
		return cmdline.Usage(err)
	}
	options, err := r.options()
	if err != nil {
		return err
	}
	options.SeveralFiles = len(results) > 1
	out, err := outfile.Create(r.output)
	if err != nil {
		return err
	}
	defer out.Discard()
	page := report.New(options)
	files := job.NewTexts(results, false)
	for i, name := range results {
		if err := files.Read(i, func(rows io.Reader) error { return page.Add(job.Label(name), rows) }); err != nil {
			return err
		}
	}
	if err := page.WriteHTML(out); err != nil {
		return err
	}
	return out.Commit()
}

func (r *reportFlags) options() (options report.Options, err error) {
	options.Title, options.SampleBy = r.title, report.SampleBy(max(0, slices.Index(report.SampleByNames, r.sampleBy)))
	if r.samples != "" {
		if options.Samples, err = job.ReadNames(r.samples); err != nil {
			return options, err
		}
	}
	if r.patterns.Given() {
		options.Patterns, err = r.names()
	}
	return options, err
}

// names returns the names that the results could hold.
func (r *reportFlags) names() (names []string, err error) {
	panel, _, err := r.patterns.Load()
	if err != nil {
		return nil, err
	}
	if r.pairs {
		for _, pair := range panel.Pairs {
			names = append(names, pair.Name)
		}
		return names, nil
	}
	for _, pattern := range panel.Patterns {
		names = append(names, pattern.Name)
	}
	return names, nil
}
