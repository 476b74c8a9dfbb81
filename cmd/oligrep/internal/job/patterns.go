package job

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/cmdline"
	"github.com/oligrep/oligrep/internal/seqio"
	"github.com/oligrep/oligrep/internal/syntax"
	"github.com/oligrep/oligrep/motifs"
)

// Patterns are the flags that say what to search for.
type Patterns struct {
	// sources holds -p and -f in the order given, which is the order of the patterns.
	sources                             []patternSource
	alphabet, format, syntax, reference string
}

type patternSource struct {
	text   string
	isFile bool
}

// Flags returns the flags that fill p.
func (p *Patterns) Flags() []*cmdline.Flag {
	return cmdline.Group(PatternGroup,
		&cmdline.Flag{Name: "pattern", Short: "p", Arg: "PATTERN", Value: p.sourceValue(false),
			Usage: "search for PATTERN or NAME=PATTERN (repeatable)"},
		&cmdline.Flag{Name: "pattern-file", Short: "f", Arg: "FILE", Value: p.sourceValue(true),
			Usage: "read patterns from FASTA, a list, a table, a spreadsheet or a primer BED file (repeatable)"},
		&cmdline.Flag{Name: "pattern-format", Arg: "NAME", Value: cmdline.Choice(&p.format, motifs.Formats()...),
			Usage: "do not guess, but read -f files as"},
		&cmdline.Flag{Name: "primer-reference", Arg: "FASTA", Value: cmdline.Text(&p.reference),
			Usage: "take the primers of a six-column BED file from FASTA"},
		&cmdline.Flag{Name: "syntax", Arg: "NAME", Value: cmdline.Choice(&p.syntax, "oligrep", "prosite"),
			Usage: "the language of the patterns"},
		&cmdline.Flag{Name: "alphabet", Arg: "NAME", Value: cmdline.Choice(&p.alphabet, "dna", "protein"),
			Usage: "the letters of patterns and sequences"},
	)
}

func (p *Patterns) sourceValue(isFile bool) cmdline.Value {
	return cmdline.Value{Set: func(text string) error {
		p.sources = append(p.sources, patternSource{isFile: isFile})
		return cmdline.Text(&p.sources[len(p.sources)-1].text).Set(text)
	}}
}

// Given reports whether any -p or -f was given.
func (p *Patterns) Given() bool { return len(p.sources) > 0 }

// Alphabet returns the alphabet chosen.
func (p *Patterns) Alphabet() alphabet.Alphabet {
	if p.alphabet == "protein" {
		return alphabet.Protein
	}
	return alphabet.DNA
}

// Files returns the names of the files that Load reads.
func (p *Patterns) Files() (files []string) {
	for _, source := range p.sources {
		if source.isFile {
			files = append(files, source.text)
		}
	}
	if p.reference != "" {
		files = append(files, p.reference)
	}
	return files
}

func (p *Patterns) options() motifs.Options {
	options := motifs.Options{Alphabet: p.Alphabet(), Format: p.format}
	if p.syntax == "prosite" {
		options.Syntax = p.syntax
	}
	return options
}

// Parse reads the value of another flag as -p would.
func (p *Patterns) Parse(text string) (motifs.Pattern, error) {
	pattern, err := motifs.Parse(text, p.options())
	return pattern, cmdline.Usage(err)
}

// Load reads the patterns. It also returns a line for each file that says how it was read.
func (p *Patterns) Load() (panel *motifs.Panel, readAs []string, err error) {
	if !p.Given() {
		return nil, nil, cmdline.Usagef("no patterns: give -p PATTERN or -f FILE")
	}
	options := p.options()
	if p.reference != "" {
		reference := reference{input: rereadable{Input: inputNamed(p.reference)}}
		defer reference.input.close()
		options.Reference = reference.letters
	}
	panels := make([]*motifs.Panel, len(p.sources))
	for i, source := range p.sources {
		if panels[i], err = p.read(source, options); err != nil {
			return nil, nil, err
		}
		if source.isFile {
			readAs = append(readAs, fmt.Sprintf("%s: %s, read as %s", source.text, Counted(len(panels[i].Patterns), "pattern"), panels[i].Format))
		}
	}
	return motifs.Join(panels...), readAs, nil
}

func (p *Patterns) read(s patternSource, options motifs.Options) (*motifs.Panel, error) {
	if !s.isFile {
		pattern, err := p.Parse(s.text)
		return &motifs.Panel{Patterns: []motifs.Pattern{pattern}}, err
	}
	file, err := Open(s.text)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return motifs.Read(file, Label(s.text), options)
}

// refusal turns an error from compiling the patterns into a usage error, and spots -p given for -f.
func (p *Patterns) refusal(err error) error {
	if bad, ok := errors.AsType[*syntax.Error](err); ok && slices.Contains(p.sources, patternSource{text: bad.Pattern}) {
		if _, isFile := (seqio.Input{Name: bad.Pattern}).Size(); isFile {
			return cmdline.Usagef("%s is a file, not a pattern: give it with -f", bad.Pattern)
		}
	}
	return cmdline.Usage(err)
}

// reference gives the records of a FASTA file by name, and holds only the latest.
type reference struct {
	input    rereadable
	name     string
	sequence []byte
}

func (r *reference) letters(name string) ([]byte, error) {
	if r.sequence != nil && r.name == name {
		return r.sequence, nil
	}
	input, err := r.input.fromStart()
	if err != nil {
		return nil, err
	}
	reader := seqio.NewReader(seqio.Part{Input: input}, seqio.Options{WholeRecords: true})
	if err := reader.Open(); err != nil {
		return nil, err
	}
	defer reader.Close()
	for {
		chunk, err := reader.Next()
		if errors.Is(err, io.EOF) {
			return nil, fmt.Errorf("%s has no record named %q", Label(input.Name), name)
		} else if err != nil {
			return nil, err
		}
		for i := range chunk.Ends {
			if string(chunk.ID(i)) == name {
				r.name, r.sequence = name, bytes.Clone(chunk.Sequence(i))
				return r.sequence, nil
			}
		}
	}
}
