package job

import (
	"cmp"
	"io"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/cmdline"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/format"
	"github.com/oligrep/oligrep/engine"
	"github.com/oligrep/oligrep/internal/outfile"
	"github.com/oligrep/oligrep/internal/seqio"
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
func (l *Layout) Flags(formats []string) []cli.Flag {
	return cmdline.Group(OutputGroup,
		&cmdline.Flag{Name: "format", Arg: "NAME", Value: cmdline.Choice(&l.format, formats...),
			Usage: "the format, if not " + formats[0] + " or the one that -o's name tells"},
		&cmdline.Flag{Name: "no-header", Value: cmdline.Switch(&l.noHeader), Usage: "leave the header out"},
		&cmdline.Flag{Name: "with-file", Value: cmdline.Switch(&l.withFile), Usage: "add the name of each row's input file"},
	)
}

// FlankFlag returns --flank.
func (l *Layout) FlankFlag() []cli.Flag {
	return cmdline.Group(OutputGroup, &cmdline.Flag{Name: "flank", Arg: "N", Value: cmdline.OptionalInt(&l.flank, 0, maxFlank),
		Usage: "add N letters of sequence on each side"})
}

// Choose returns the name of the job's format, which is one of formats, and the options for it.
func (l *Layout) Choose(j *Job, formats []string) (name string, options format.Options, err error) {
	extension := outfile.Extension(j.Output)
	name = cmp.Or(l.format, format.ForExtension(extension), formats[0])
	if !slices.Contains(formats, name) || l.format == "" && format.IsForeign(extension) {
		return "", options, cmdline.Usagef("%s cannot write %s files: choose a --format, or another name for -o", j.command.Command.Name, extension)
	}
	options = format.Options{
		NoHeader: l.noHeader, WithFile: l.withFile, WithFlanks: l.flankFor(name) > 0,
		Protein: j.Options.Alphabet == alphabet.Protein, Circular: j.Options.Circular, Version: Version(),
		Colour: j.writesToTerminal() && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb",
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

// WriteRows searches the inputs and writes a row for each hit.
func (j *Job) WriteRows(layout *Layout) error {
	name, options, err := layout.Choose(j, format.Names())
	if err != nil {
		return err
	}
	j.warnOfFlood()
	f, flank := format.New(name, options), layout.flankFor(name)
	names := make([][]byte, len(j.Panel.Patterns))
	for i, pattern := range j.Panel.Patterns {
		names[i] = []byte(pattern.Name)
	}
	return f.Write(j.Out, func(out io.Writer) error {
		return j.Render(out, Rendering{Margin: flank, AppendRecord: f.AppendRecord, NewRenderer: func(s *Scanner) Renderer {
			return &rowRenderer{scanner: s, format: f, names: names, flank: flank, file: -1}
		}})
	})
}

// rowRenderer fills one Row again and again.
type rowRenderer struct {
	scanner *Scanner
	format  format.Format
	names   [][]byte
	flank   int

	row      format.Row
	file     int
	sequence []byte
	offset   int64 // of sequence in its record
	// Room for the hit and its flanks, where they cross the origin or lie on the other strand.
	wrapped, reversed []byte
}

func (r *rowRenderer) Begin(chunk *seqio.Chunk, record int) {
	if chunk.File != r.file {
		r.file, r.row.File = chunk.File, append(r.row.File[:0], r.scanner.job.Files[chunk.File]...)
	}
	r.row.SeqID, r.sequence, r.offset = chunk.ID(record), chunk.Sequence(record), chunk.Position(record, chunk.Start(record))
}

func (r *rowRenderer) AppendHit(dst []byte, hit engine.Hit) []byte {
	row := &r.row
	row.Pattern, row.Distance, row.Minus = r.names[hit.Pattern], hit.Distance, hit.Strand == engine.Minus
	row.Start, row.End = r.offset+int64(hit.Start), r.offset+int64(hit.End)
	letters, before, after := r.surroundings(hit)
	if row.Minus {
		r.reversed = alphabet.AppendReverseComplement(r.reversed[:0], letters)
		letters, before, after = r.reversed, after, before
	}
	end := len(letters) - after
	row.Upstream, row.Matched, row.Downstream = letters[:before], letters[before:end], letters[end:]
	if r.format.NeedsCIGAR {
		row.CIGAR = r.scanner.AppendCIGAR(row.CIGAR[:0], hit, r.sequence)
	}
	if r.format.NeedsAligned {
		row.Aligned = r.scanner.AppendAligned(row.Aligned[:0], hit, r.sequence)
	}
	return r.format.AppendRow(dst, row)
}

// surroundings returns the hit's letters on the forward strand, with so many before and after it.
func (r *rowRenderer) surroundings(hit engine.Hit) (letters []byte, before, after int) {
	length := len(r.sequence)
	before, after = min(r.flank, hit.Start), min(r.flank, length-hit.End)
	if !r.scanner.job.Options.Circular || before == r.flank && after == r.flank {
		return r.sequence[hit.Start-before : hit.End+after], before, after
	}
	flank := min(r.flank, length)
	r.wrapped = r.wrapped[:0]
	for at := hit.Start - flank; at < hit.End+flank; at++ {
		r.wrapped = append(r.wrapped, r.sequence[(at+length)%length])
	}
	return r.wrapped, flank, flank
}
