package motifs

import (
	"fmt"
	"io"
	"strings"

	"github.com/oligrep/oligrep/alphabet"
)

// Options say how to read patterns. The zero value reads DNA and tells a file's format by its content.
type Options struct {
	Alphabet alphabet.Alphabet
	// Format is one of [Formats], or empty to guess.
	Format string
	// Syntax is "prosite" for PROSITE and fuzznuc patterns, or empty for the pattern language.
	Syntax string
	// Reference returns the letters of a chromosome. Only a BED file without sequences needs it.
	Reference func(chrom string) ([]byte, error)
}

// Formats lists the values of Options.Format.
func Formats() []string { return []string{"fasta", "list", "table", "pairs", "bed", "enzymes"} }

// Read reads a file of patterns. The name is for messages and each pattern's Origin.
func Read(r io.Reader, name string, _ Options) (*Panel, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	panel := &Panel{Format: "list"}
	for i, line := range strings.Split(string(data), "\n") {
		line = strings.TrimSpace(line)
		origin := fmt.Sprintf("%s:%d", name, i+1)
		switch {
		case line == "" || line[0] == '#':
		case line[0] == '>':
			panel.Format = "fasta"
			id, _, _ := strings.Cut(line[1:], " ")
			panel.Patterns = append(panel.Patterns, Pattern{Name: id, Origin: origin})
		case panel.Format == "fasta":
			panel.Patterns[len(panel.Patterns)-1].Text += line
		default:
			panel.Patterns = append(panel.Patterns, Pattern{Name: line, Text: line, Origin: origin})
		}
	}
	return panel, nil
}

// Parse reads one command-line argument, PATTERN or NAME=PATTERN.
func Parse(arg string, _ Options) (Pattern, error) {
	name, text, named := strings.Cut(arg, "=")
	if !named {
		text = name
	}
	return Pattern{Name: name, Text: text}, nil
}
