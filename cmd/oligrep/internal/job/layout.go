package job

import (
	"cmp"
	"os"
	"slices"
	"strings"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/cmdline"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/format"
	"github.com/oligrep/oligrep/internal/outfile"
)

const (
	maxFlank    = 100_000
	prettyFlank = 10
)

// Layout are the flags that say how rows look.
type Layout struct {
	format             string
	noHeader, withFile bool
	flank              *int
}

// Flags returns the flags that fill l, for a command that writes the named formats.
func (l *Layout) Flags(formats []string) []*cmdline.Flag {
	return cmdline.Group(OutputGroup,
		&cmdline.Flag{Name: "format", Arg: "NAME", Value: cmdline.Choice(&l.format, formats...),
			Usage: "the format, if not " + formats[0] + " or the one that -o's name tells"},
		&cmdline.Flag{Name: "no-header", Value: cmdline.Switch(&l.noHeader), Usage: "leave the header out"},
	)
}

// FileFlag returns --with-file.
func (l *Layout) FileFlag() []*cmdline.Flag {
	return cmdline.Group(OutputGroup, &cmdline.Flag{Name: "with-file", Value: cmdline.Switch(&l.withFile),
		Usage: "add the name of each row's input file"})
}

// FlankFlag returns --flank.
func (l *Layout) FlankFlag() []*cmdline.Flag {
	return cmdline.Group(OutputGroup, &cmdline.Flag{Name: "flank", Arg: "N", Value: cmdline.OptionalInt(&l.flank, 0, maxFlank),
		Usage: "add N letters of sequence on each side"})
}

// Choose returns the name of the job's format, which is one of formats, and the options for it.
func (l *Layout) Choose(j *Job, formats []string) (name string, options format.Options, err error) {
	extension := outfile.Extension(j.Output)
	name = cmp.Or(l.format, format.ForExtension(extension), formats[0])
	if l.format == "" && strings.HasSuffix(j.Output, "_mqc.tsv") && slices.Contains(formats, "multiqc") {
		name = "multiqc"
	}
	if !slices.Contains(formats, name) || l.format == "" && format.IsForeign(extension) {
		return "", options, cmdline.Usagef("%s cannot write %s files: choose a --format, or another name for -o", j.call.Command.Name, extension)
	}
	options = format.Options{
		NoHeader: l.noHeader, WithFile: l.withFile, WithFlanks: l.flankFor(name) > 0,
		Protein: j.Options.Alphabet == alphabet.Protein, Circular: j.Options.Circular, Version: Version(),
		Colour: j.writesToTerminal() && !j.IsShard() && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb",
	}
	if name == "sam" && options.Protein {
		return "", options, cmdline.Usagef("SAM cannot hold protein: choose another --format")
	}
	return name, options, nil
}

func (l *Layout) flankFor(name string) int {
	switch {
	case l.flank != nil:
		return *l.flank
	case name == "pretty":
		return prettyFlank
	}
	return 0
}
