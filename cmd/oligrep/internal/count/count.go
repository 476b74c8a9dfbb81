// Package count tallies hits by pattern, for the whole input or for each file or record.
//
// Workers sum the records that their chunks hold whole. A record that is cut comes in pieces,
// which a joiner puts together in input order: in the same run, or in the merge of shards.
package count

import (
	"cmp"
	"io"
	"slices"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/cmdline"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/format"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/job"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/shard"
	"github.com/oligrep/oligrep/internal/pipeline"
)

// maxDistance bounds the columns, of which each distance has one.
const maxDistance = 10_000

var (
	formats   = []string{"tsv", "csv", "jsonl", "multiqc"}
	groupings = []string{byPattern, byFile, byRecord}
	values    = []string{"hits", "sites", "records"}
)

const byPattern, byFile, byRecord = "pattern", "file", "record"

// Settings are count's own flags.
type Settings struct {
	layout    job.Layout
	by, value string
}

// Flags returns the flags that fill s.
func (s *Settings) Flags() []*cmdline.Flag {
	return slices.Concat(s.layout.Flags(formats), s.layout.FileFlag(), cmdline.Group(job.OutputGroup,
		&cmdline.Flag{Name: "by", Arg: "WHAT", Value: cmdline.Choice(&s.by, groupings...),
			Usage: "what gets a row; file and record give a matrix with a column for each pattern"},
		&cmdline.Flag{Name: "value", Arg: "WHAT", Value: cmdline.Choice(&s.value, values...),
			Usage: "what a matrix counts"},
	))
}

// plan is all that the joiner and the table need. Shards store it.
type plan struct {
	Format   string `json:"format"`
	NoHeader bool   `json:"no_header"`
	WithFile bool   `json:"with_file"`
	By       string `json:"by"`
	Value    string `json:"value"`
	BestOnly bool   `json:"best_per_record"`
	// Patterns and Limits give each pattern's name and highest distance.
	Patterns []string `json:"patterns"`
	Limits   []int    `json:"limits"`
	// Files is empty if no row names one.
	Files [][]byte `json:"files"`
}

func (p *plan) Valid() bool {
	return slices.Contains(formats, p.Format) && slices.Contains(groupings, p.By) && slices.Contains(values, p.Value) &&
		len(p.Limits) > 0 && len(p.Limits) == len(p.Patterns) && slices.Min(p.Limits) >= 0 && slices.Max(p.Limits) <= maxDistance &&
		(len(p.Files) > 0) == (p.By == byFile || p.WithFile)
}

func (s *Settings) plan(j *job.Job) (*plan, error) {
	name, options, err := s.layout.Choose(j, formats)
	if err != nil {
		return nil, err
	}
	p := &plan{
		Format: name, NoHeader: options.NoHeader, WithFile: options.WithFile && s.by == byRecord,
		By: cmp.Or(s.by, byPattern), Value: cmp.Or(s.value, values[0]), BestOnly: j.Search.BestPerRecord(),
	}
	switch {
	case p.By == byPattern && s.value != "":
		return nil, cmdline.Usagef("--value needs --by file or --by record")
	case p.By == byPattern && options.WithFile:
		return nil, cmdline.Usagef("--with-file needs --by record; --by file counts each file")
	}
	if p.Limits, err = j.Limits(); err != nil {
		return nil, err
	}
	if slices.Max(p.Limits) > maxDistance {
		return nil, cmdline.Usagef("count has a column for each distance, and so takes error limits of up to %d", maxDistance)
	}
	for _, pattern := range j.Panel.Patterns {
		p.Patterns = append(p.Patterns, pattern.Name)
	}
	if p.By == byFile || p.WithFile {
		for _, file := range j.Files {
			p.Files = append(p.Files, []byte(file))
		}
	}
	return p, nil
}

// Run searches the inputs and writes the counts.
func (s *Settings) Run(j *job.Job) error {
	p, err := s.plan(j)
	if err != nil {
		return err
	}
	out, err := j.Stream(j.Out, p)
	if err != nil {
		return err
	}
	t := newTable(p)
	return out.Framed(format.Header(t.header()).Write, func(out job.Stream) error {
		joiner := newJoiner(t, out)
		var workers []*worker
		err := j.Scan(pipeline.Config{}, func(s *job.Scanner) pipeline.Worker {
			w := newWorker(s, joiner, j.HasRegions())
			workers = append(workers, w)
			return w
		})
		if err != nil {
			return err
		}
		for _, w := range workers {
			joiner.sum.add(w.sum)
		}
		return joiner.finish()
	})
}

// Merge joins the shards of Run.
func Merge(out io.Writer, set *shard.Set) error {
	var p plan
	if err := set.ReadPlan(&p); err != nil {
		return err
	}
	t := newTable(&p)
	return format.Header(t.header()).Write(out, func(text io.Writer) error {
		joiner := newJoiner(t, job.Stream{Text: text})
		err := set.Feed(shard.Sink{Text: joiner.rows(), Items: func(item *shard.Fields, _ shard.Place) error { return joiner.read(item) }})
		if err != nil {
			return err
		}
		return joiner.finish()
	})
}
