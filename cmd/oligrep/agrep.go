package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/agrep"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/cmdline"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/job"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/process"
	"github.com/oligrep/oligrep/engine"
	"github.com/oligrep/oligrep/internal/outfile"
)

// The statuses of grep.
const nothingSelected, grepTrouble = process.Status(1), process.Status(2)

type agrepFlags struct {
	agrep.Options
	patterns, patternFiles []string
	noName                 bool
}

func agrepCommand() *cmdline.Command {
	var a agrepFlags
	return &cmdline.Command{
		Name:      "agrep",
		Usage:     "the lines of plain text that hold a pattern, with errors",
		ArgsUsage: "PATTERN [FILE...]",
		Description: `Like grep, with errors. In a pattern, ';' is AND, ',' is OR, '#' is any run of characters,
and no error may fall inside '<>'. The status is 0 if a line was selected, 1 if none was, and 2 on trouble.

Examples:
  oligrep agrep -2 Massechusets addresses.txt
  oligrep agrep -1 -i -n 'polymerase;<Taq>' notes.txt
  oligrep agrep -B -w nukleotyde /usr/share/dict/words
  oligrep agrep -d '^From ' 'breakdown;(inter|arpa|bit)net' mailbox`,
		Flags: a.flags(),
		Action: func(c *cmdline.Call) error {
			err := a.run(c.Context, c.Operands)
			if _, isStatus := errors.AsType[process.Status](err); isStatus {
				return err
			}
			return cmdline.Usage(err) // which has the status of grep's trouble
		},
	}
}

func (a *agrepFlags) flags() []*cmdline.Flag {
	const highest = 1_000_000
	on := func(name, short string, value *bool, usage string) *cmdline.Flag {
		return &cmdline.Flag{Name: name, Short: short, Value: cmdline.Switch(value), Usage: usage}
	}
	cost := func(name, short string, value *int, what string) *cmdline.Flag {
		return &cmdline.Flag{Name: name, Short: short, Arg: "N", Value: cmdline.Int(value, 1, highest), Usage: "count " + what + " as N errors (default 1)"}
	}
	limit := cmdline.Value{Set: func(text string) error {
		if a.Limit != nil {
			return errors.New("sets the limit a second time: for ten errors or more, write -k N")
		}
		return cmdline.OptionalInt(&a.Limit, 0, highest).Set(text)
	}}
	var digits []*cmdline.Flag
	for digit := range 10 {
		name := strconv.Itoa(digit)
		digits = append(digits, &cmdline.Flag{Name: name, Hidden: true, Value: cmdline.Value{Set: func(string) error { return limit.Set(name) }}})
	}
	return slices.Concat(
		cmdline.Group(job.PatternGroup,
			&cmdline.Flag{Name: "pattern", Short: "e", Arg: "PATTERN", TakesAnything: true, Value: cmdline.List(&a.patterns),
				Usage: "search for PATTERN, which may start with '-' (repeatable)"},
			&cmdline.Flag{Name: "pattern-file", Short: "f", Arg: "FILE", Value: cmdline.List(&a.patternFiles),
				Usage: "search for each line of FILE (repeatable)"},
			on("fixed", "F", &a.Fixed, "take every character of a pattern as itself"),
			on("ignore-case", "i", &a.IgnoreCase, "ignore case"),
			on("word", "w", &a.WholeWord, "match only whole words"),
			on("whole", "x", &a.WholeRecord, "match only whole lines")),
		cmdline.Group(job.SearchGroup, append(digits,
			&cmdline.Flag{Name: "edits", Short: "k", Arg: "N", Value: limit, Usage: "allow N errors; -1 to -9 do the same"},
			cost("missing-cost", "D", &a.MissingCost, "a pattern character that the text lacks"),
			cost("extra-cost", "I", &a.ExtraCost, "a text character that the pattern lacks"),
			cost("mismatch-cost", "S", &a.MismatchCost, "a wrong character"),
			on("best", "B", &a.Best, "allow only as many errors as the best match in all files needs"))...),
		cmdline.Group(job.OutputGroup,
			&cmdline.Flag{Name: "delimiter", Short: "d", Arg: "TEXT", TakesAnything: true, Value: cmdline.Text(&a.Delimiter),
				Usage: "search records that TEXT separates, not lines; in it '$' ends a line, and a leading '^' starts one"},
			on("invert", "v", &a.Invert, "select the lines that do not match"),
			on("count", "c", &a.Count, "write only the number of lines selected in each file"),
			on("list", "l", &a.ListFiles, "write only the names of the files with a line selected"),
			on("quiet", "q", &a.Quiet, "write nothing"),
			on("number", "n", &a.Number, "write each line's number before it"),
			on("no-name", "h", &a.noName, "never write the file's name before a line"),
			on("with-name", "H", &a.WithName, "write it even if there is only one file")),
		cmdline.Group(job.RunGroup, &cmdline.Flag{Name: "engine", Arg: "NAME", Value: cmdline.Choice(&a.Engine, engine.Names()...),
			Usage: "force an engine, which never changes the lines"}),
	)
}

func (a *agrepFlags) run(ctx context.Context, names []string) error {
	if len(a.patterns)+len(a.patternFiles) == 0 {
		if len(names) == 0 {
			return errors.New("no pattern: give PATTERN, -e PATTERN or -f FILE")
		}
		a.patterns, names = names[:1], names[1:]
	}
	if len(names) == 0 {
		names = []string{"-"}
	}
	if err := outfile.CheckNotInput("-", names); err != nil {
		return err
	}
	a.WithName = !a.noName && (a.WithName || len(names) > 1)
	files := job.NewTexts(names, a.Best)
	defer files.Close()
	search, err := a.compile(ctx, files)
	if err != nil {
		return err
	}
	out, err := outfile.Create("-")
	if err != nil {
		return err
	}
	found, troubled := false, false
	for i := 0; i < len(names) && (!found || !a.Quiet); i++ {
		err := files.Read(i, func(in io.Reader) error {
			selected, err := search.Write(ctx, out, in, job.Label(names[i]))
			found = found || selected
			return err
		})
		if _, isInput := errors.AsType[job.InputError](err); isInput {
			job.Notify(err.Error())
			troubled = true
		} else if err != nil {
			return err
		}
	}
	switch {
	case troubled && (!found || !a.Quiet):
		return grepTrouble
	case !found:
		return nothingSelected
	case a.Best && !a.Quiet:
		job.Notify(fmt.Sprintf("the best match has %s", job.Counted(search.Limit(), "error")))
	}
	return nil
}

func (a *agrepFlags) compile(ctx context.Context, files *job.Texts) (*agrep.Search, error) {
	search := agrep.New(a.Options)
	for _, pattern := range a.patterns {
		if err := search.Add(pattern, ""); err != nil {
			return nil, err
		}
	}
	lists := job.NewTexts(a.patternFiles, false)
	for i, name := range a.patternFiles {
		if err := lists.Read(i, func(in io.Reader) error { return search.AddLines(in, job.Label(name)) }); err != nil {
			return nil, err
		}
	}
	return search, search.Compile(files.Size(), func() (found bool, err error) {
		for i := 0; i < files.Len() && !found; i++ {
			// The search proper meets any fault again, and reports it.
			_ = files.Read(i, func(in io.Reader) (err error) {
				found, err = search.Occurs(ctx, in)
				return err
			})
		}
		return found, ctx.Err()
	})
}
