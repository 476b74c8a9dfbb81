package motifs

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/motifs/internal/decode"
	"github.com/oligrep/oligrep/motifs/internal/grid"
	"github.com/oligrep/oligrep/motifs/internal/layout"
	"github.com/oligrep/oligrep/motifs/internal/notation"
	"github.com/oligrep/oligrep/motifs/internal/xlsx"
)

// Limits, which docs/primer-files.md states.
const (
	maxFileSize      = 256 << 20 // bytes, unpacked
	maxPatterns      = 4_000_000
	maxNameLength    = 1000      // bytes
	maxPatternLength = 1_000_000 // bytes, as written
)

const (
	formatFASTA   = "fasta"
	formatList    = "list"
	formatTable   = "table"
	formatVendor  = "vendor"
	formatPairs   = "pairs"
	formatBED     = "bed"
	formatEnzymes = "enzymes"
)

// Formats lists the values of Options.Format. The first three, "pairs" and "bed" are layouts.
// "vendor" and "enzymes" say how sequences are written, and leave the layout to be guessed.
func Formats() []string {
	return []string{formatFASTA, formatList, formatTable, formatVendor, formatPairs, formatBED, formatEnzymes}
}

// Options say how to read patterns. The zero value reads DNA and tells a file's format by its content.
type Options struct {
	// Alphabet is that of the patterns. Text patterns are taken as they are, one a line or argument.
	Alphabet alphabet.Alphabet
	// Format is one of [Formats], or empty to guess.
	Format string
	// Syntax is "prosite" for PROSITE and fuzznuc patterns, or empty for the pattern language.
	Syntax string
	// Reference returns the letters of a chromosome. Only a BED file without sequences needs it.
	Reference func(chrom string) ([]byte, error)
}

// dialect checks the options and returns the notation that they imply, or else that of source.
func (o Options) dialect(source notation.Source) (notation.Dialect, error) {
	switch {
	case o.Format != "" && !slices.Contains(Formats(), o.Format):
		return notation.Dialect{}, fmt.Errorf("unknown pattern format %q: use one of %s", o.Format, strings.Join(Formats(), ", "))
	case o.Syntax != "" && o.Syntax != "prosite":
		return notation.Dialect{}, fmt.Errorf("unknown pattern syntax %q: use prosite, or leave it out", o.Syntax)
	case o.Format == formatVendor:
		source = notation.Order
	case o.Format == formatEnzymes:
		source = notation.Sites
	}
	return notation.Dialect{Alphabet: o.Alphabet, Prosite: o.Syntax != "", Source: source}, nil
}

// Read reads a file of patterns: FASTA, a list, a table, a workbook or an ARTIC primer.bed, perhaps in gzip.
// The name is for messages and each pattern's Origin.
//
// A file without patterns is an error, and so is one that can be read in two ways.
// The patterns' own syntax is checked when they are compiled.
func Read(r io.Reader, name string, opts Options) (*Panel, error) {
	dialect, err := opts.dialect(notation.File)
	if err != nil {
		return nil, err
	}
	data, err := decode.Load(r, maxFileSize)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	b := &builder{Options: opts, file: name, dialect: dialect}
	if xlsx.Is(data) {
		err = b.readWorkbook(data)
	} else {
		err = b.readText(data)
	}
	switch {
	case err != nil:
		return nil, err
	case len(b.panel.Patterns) == 0:
		return nil, fmt.Errorf("%s: no patterns in the file", name)
	}
	return b.finish(), nil
}

func (b *builder) readText(data string) error {
	text, guessed, err := decode.Text(data)
	if err != nil {
		return fmt.Errorf("%s: %w", b.file, err)
	}
	b.guessedEncoding = guessed
	switch {
	case b.Alphabet == alphabet.Text:
		return b.readLines(text)
	case b.Format == formatFASTA, startsLikeFASTA(text) && b.Format != formatList:
		return b.readFASTA(text)
	case startsLikeFASTQ(text):
		return fmt.Errorf("%s: this is FASTQ, not a file of patterns", b.file)
	}
	separator := byte(grid.WholeLine)
	if b.Format != formatList {
		separator = grid.Separator(text, b.dialect)
	}
	b.expect(strings.Count(text, "\n") + 1)
	return b.readRows(grid.Rows(text, separator), separator == grid.Blanks)
}

func startsLikeFASTQ(text string) bool {
	lines := strings.SplitN(text, "\n", 4)
	return len(lines) == 4 && strings.HasPrefix(lines[0], "@") && strings.HasPrefix(lines[2], "+")
}

// readLines reads patterns for plain text, where blanks, commas and # are all part of a pattern.
func (b *builder) readLines(text string) error {
	b.panel.Format = formatList
	number := 0
	for line := range strings.SplitSeq(text, "\n") {
		if number++; line != "" {
			if err := b.add(number, "", line, nil); err != nil {
				return err
			}
		}
	}
	return nil
}

// readWorkbook reads every visible sheet that holds patterns.
func (b *builder) readWorkbook(data string) error {
	sheets, err := xlsx.Read(data)
	if err != nil {
		return fmt.Errorf("%s: %w", b.file, err)
	}
	sheets = slices.DeleteFunc(sheets, func(sheet xlsx.Sheet) bool { return len(sheet.Rows) == 0 })
	if len(sheets) == 1 {
		return b.readRows(slices.Values(sheets[0].Rows), false)
	}
	file := b.file
	for _, sheet := range sheets {
		b.file = file + "[" + sheet.Name + "]"
		if sheet.Hidden {
			b.warn(0, "skipped a hidden sheet")
			continue
		}
		if !isBED(sheet.Rows) && !b.holdsPatterns(sheet.Rows) {
			err = layout.ErrNoPatterns
		} else {
			err = b.readRows(slices.Values(sheet.Rows), false)
		}
		if errors.Is(err, layout.ErrNoPatterns) {
			b.warn(0, "skipped a sheet without patterns")
		} else if err != nil {
			return err
		}
	}
	b.file = file
	return nil
}

func (b *builder) holdsPatterns(rows []grid.Row) bool {
	return slices.ContainsFunc(rows, func(row grid.Row) bool {
		return slices.ContainsFunc(row.Cells, func(cell string) bool { return b.dialect.Judge(cell) >= notation.Mistyped })
	})
}
