package job

import (
	"slices"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/cmdline"
)

// Headings under which help lists flags. A command's own flags may join them.
const (
	PatternGroup = "Patterns"
	SearchGroup  = "Errors allowed"
	HitGroup     = "Which hits"
	InputGroup   = "Input"
	OutputGroup  = "Output"
	RunGroup     = "Running"
)

const maxThreads = 1024

// Settings are the flags that the searching commands share.
type Settings struct {
	Patterns Patterns
	Search   Search
	Inputs   Inputs

	// InputOptional keeps a command that is given no file from reading standard input.
	InputOptional bool
	// KeepsRecords makes every record come once, also outside the regions, and in one shard.
	KeepsRecords bool
	// Mates names the file of second reads for each input, if reads are paired.
	Mates []string
	// LoadPanel, if set, fills Job.Panel in place of the pattern flags, and may change Job.Options.
	LoadPanel func(*Job) error

	Output, Summary        string
	Threads                int
	Quiet, Progress, Stats bool
}

// Flags returns all the shared flags, with a command's own among them.
func (s *Settings) Flags(own ...[]*cmdline.Flag) []*cmdline.Flag {
	return slices.Concat(s.Patterns.Flags(), s.Search.Flags(), s.Inputs.Flags(), OutputFlag(&s.Output),
		slices.Concat(own...), s.runFlags())
}

// OutputFlag returns -o.
func OutputFlag(path *string) []*cmdline.Flag {
	return cmdline.Group(OutputGroup, &cmdline.Flag{Name: "output", Short: "o", Arg: "FILE", Value: cmdline.Text(path),
		Usage: "write to FILE, which appears only when complete; .gz and .zst compress"})
}

func (s *Settings) runFlags() []*cmdline.Flag {
	return slices.Concat(s.Search.EngineFlags(), cmdline.Group(RunGroup,
		&cmdline.Flag{Name: "threads", Short: "j", Arg: "N", Value: cmdline.Int(&s.Threads, 0, maxThreads),
			Usage: "use N threads for all work (default, or 0: the CPUs granted)"},
		&cmdline.Flag{Name: "quiet", Short: "q", Value: cmdline.Switch(&s.Quiet),
			Usage: "print no warnings, progress or closing summary"},
		&cmdline.Flag{Name: "progress", Value: cmdline.Switch(&s.Progress),
			Usage: "print progress and a closing summary even if standard error is not a terminal"},
		&cmdline.Flag{Name: "stats", Value: cmdline.Switch(&s.Stats),
			Usage: "print each engine's candidates, verifications and hits on standard error"},
		&cmdline.Flag{Name: "summary", Arg: "FILE", Value: cmdline.Text(&s.Summary),
			Usage: "write the run's arguments, counts, time and peak memory to FILE as JSON"},
	))
}
