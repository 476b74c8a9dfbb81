package job

import (
	"slices"
	"strings"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/cmdline"
	"github.com/oligrep/oligrep/engine"
)

// maxNumber keeps the engine's sums of limits and costs far from overflow.
const maxNumber = 1_000_000

// Search are the flags that say what counts as a hit.
type Search struct {
	// direct holds the options that a flag sets as they are.
	direct              engine.Options
	edits, mismatches   *int
	errorRate           *float64
	strand, ambiguous   string
	best, bestPerRecord bool
}

// Flags returns the flags that fill s.
func (s *Search) Flags() []*cmdline.Flag { return slices.Concat(s.errorFlags(), s.hitFlags()) }

func (s *Search) errorFlags() []*cmdline.Flag {
	o := &s.direct
	return cmdline.Group(SearchGroup,
		&cmdline.Flag{Name: "edits", Short: "k", Arg: "N", Value: cmdline.OptionalInt(&s.edits, 0, maxNumber),
			Usage: "allow N mismatches, extra letters and missing letters (default 0)"},
		&cmdline.Flag{Name: "mismatches", Short: "m", Arg: "N", Value: cmdline.OptionalInt(&s.mismatches, 0, maxNumber),
			Usage: "allow N mismatches and no gaps"},
		&cmdline.Flag{Name: "error-rate", Arg: "F", Value: cmdline.Fraction(&s.errorRate),
			Usage: "allow each pattern F times its shortest length in edits, rounded down"},
		&cmdline.Flag{Name: "max-gaps", Arg: "N", Value: cmdline.OptionalInt(&o.MaxGaps, 0, maxNumber),
			Usage: "allow at most N of the edits to be extra or missing letters"},
		&cmdline.Flag{Name: "mismatch-cost", Arg: "N", Value: cmdline.Int(&o.MismatchCost, 1, maxNumber),
			Usage: "count a mismatch as N edits (default 1)"},
		&cmdline.Flag{Name: "extra-cost", Arg: "N", Value: cmdline.Int(&o.ExtraCost, 1, maxNumber),
			Usage: "count a sequence letter that the pattern lacks as N edits (default 1)"},
		&cmdline.Flag{Name: "missing-cost", Arg: "N", Value: cmdline.Int(&o.MissingCost, 1, maxNumber),
			Usage: "count a pattern letter that the sequence lacks as N edits (default 1)"},
		&cmdline.Flag{Name: "exact-3prime", Arg: "N", Value: cmdline.Int(&o.Exact3Prime, 0, maxNumber),
			Usage: "allow no error in each pattern's last N letters"},
		&cmdline.Flag{Name: "pam", Arg: "PAM", Value: cmdline.Text(&o.PAM),
			Usage: "append PAM, such as NGG, to each pattern, and allow no error in it"},
		&cmdline.Flag{Name: "pam-5prime", Arg: "PAM", Value: cmdline.Text(&o.PAM5Prime),
			Usage: "prepend PAM, such as TTTV, to each pattern, and allow no error in it"},
	)
}

func (s *Search) hitFlags() []*cmdline.Flag {
	o := &s.direct
	return cmdline.Group(HitGroup,
		&cmdline.Flag{Name: "strand", Arg: "WHICH", Value: cmdline.Choice(&s.strand, "both", "plus", "minus"),
			Usage: "the strands to search"},
		&cmdline.Flag{Name: "circular", Value: cmdline.Switch(&o.Circular),
			Usage: "let hits cross each record's origin; their end then exceeds its length"},
		&cmdline.Flag{Name: "all-ends", Value: cmdline.Switch(&o.AllEnds),
			Usage: "report the best match at every end position, not one hit for each site"},
		&cmdline.Flag{Name: "ambiguous", Arg: "RULE", Value: cmdline.Choice(&s.ambiguous, "subset", "overlap"),
			Usage: "whether a sequence letter such as N matches when all its bases do, or when any does"},
		&cmdline.Flag{Name: "max-n", Arg: "F", Value: cmdline.Fraction(&o.MaxN),
			Usage: "with --ambiguous overlap, drop hits that are more than F N (default 0.2)"},
		&cmdline.Flag{Name: "skip-masked", Value: cmdline.Switch(&o.SkipMasked),
			Usage: "make lower-case sequence letters match nothing"},
		&cmdline.Flag{Name: "max-span", Arg: "N", Value: cmdline.Int(&o.MaxSpan, 1, maxNumber),
			Usage: "the longest match of a pattern of unbounded length (default 10000)"},
	)
}

// BestFlags returns --best and --best-per-record. Job.Scan heeds only the first.
func (s *Search) BestFlags() []*cmdline.Flag {
	return cmdline.Group(HitGroup,
		&cmdline.Flag{Name: "best", Value: cmdline.Switch(&s.best),
			Usage: "keep only each pattern's lowest-distance hits in the whole input; without a limit, find that distance"},
		&cmdline.Flag{Name: "best-per-record", Value: cmdline.Switch(&s.bestPerRecord),
			Usage: "keep only each record's lowest-distance hits, over all patterns"},
	)
}

// BestPerRecord reports whether --best-per-record was given.
func (s *Search) BestPerRecord() bool { return s.bestPerRecord }

// EngineFlags returns the flags that change how hits are found, but not which.
func (s *Search) EngineFlags() []*cmdline.Flag {
	return cmdline.Group(RunGroup,
		&cmdline.Flag{Name: "engine", Arg: "NAME", Value: cmdline.Choice(&s.direct.Engine, engine.Names()...),
			Usage: "force an engine, which never changes the hits"},
		&cmdline.Flag{Name: "max-memory", Arg: "SIZE", Value: cmdline.Size(&s.direct.MaxMemory),
			Usage: "keep the pattern tables within SIZE, such as 500M"},
	)
}

// limits names the flags given that set the error limit.
func (s *Search) limits() (given []string) {
	if s.edits != nil {
		given = append(given, "-k")
	}
	if s.mismatches != nil {
		given = append(given, "-m")
	}
	if s.errorRate != nil {
		given = append(given, "--error-rate")
	}
	return given
}

func (s *Search) options(letters alphabet.Alphabet) (engine.Options, error) {
	o := s.direct
	o.Alphabet, o.Overlap = letters, s.ambiguous == "overlap"
	switch limits := s.limits(); {
	case len(limits) > 1:
		return o, cmdline.Usagef("%s each set the error limit: give only one", strings.Join(limits, " and "))
	case o.MaxN != nil && !o.Overlap:
		return o, cmdline.Usagef("--max-n needs --ambiguous overlap")
	case s.edits != nil:
		o.MaxErrors = *s.edits
	case s.mismatches != nil:
		o.MaxErrors, o.MismatchesOnly = *s.mismatches, true
	case s.errorRate != nil:
		o.ErrorRate = *s.errorRate
	}
	switch s.strand {
	case "plus":
		o.Strand = engine.Plus
	case "minus":
		o.Strand = engine.Minus
	}
	return o, nil
}
