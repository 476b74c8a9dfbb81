package motifs

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/motifs/internal/grid"
	"github.com/oligrep/oligrep/motifs/internal/layout"
	"github.com/oligrep/oligrep/motifs/internal/notation"
)

// The columns of an ARTIC primer.bed. The earliest schemes end at the pool.
const (
	bedChrom = iota
	bedStart
	bedEnd
	bedName
	bedPool
	bedStrand
	bedSequence
)

// isBED reports whether one of the first rows is a primer's, leaving room for a track line and a header.
func isBED(rows []grid.Row) bool {
	return slices.ContainsFunc(rows[:min(len(rows), 4)], func(row grid.Row) bool {
		strand := row.Cell(bedStrand)
		return hasRange(row) && (strand == "+" || strand == "-" ||
			len(row.Cells) <= bedStrand && parsePrimerName(row.Cell(bedName)).side != layout.Unsided && !notation.StartsWithBases(row.Cell(bedPool)))
	})
}

func hasRange(row grid.Row) bool { return isDigits(row.Cell(bedStart)) && isDigits(row.Cell(bedEnd)) }

// scheme reads a primer.bed.
type scheme struct {
	*builder
	chroms    map[string][]byte
	cutBytes  int
	amplicons []amplicon
	places    map[ampliconKey]int // in amplicons
}

type ampliconKey struct{ chrom, number string }

type amplicon struct {
	Pair
	chrom string
	line  int
}

func (b *builder) readBED(rows iter.Seq[grid.Row]) error {
	b.panel.Format = formatBED
	s := scheme{builder: b, chroms: make(map[string][]byte), places: make(map[ampliconKey]int)}
	started := false
	for row := range rows {
		switch {
		case row.Err != nil:
			return b.errorf(row.Line, "%w", row.Err)
		case row.Comment:
		case !started && !isDigits(row.Cell(bedStart)) && !isDigits(row.Cell(bedEnd)):
			b.skip(row, "a row above the table")
		default:
			started = true
			if err := s.addPrimer(row); err != nil {
				return err
			}
		}
	}
	s.addPairs()
	return nil
}

func (s *scheme) addPrimer(row grid.Row) error {
	if !hasRange(row) || row.Cell(bedName) == "" {
		return s.errorf(row.Line, "expected the columns chrom, start, end, name, pool, strand and perhaps sequence")
	}
	name := parsePrimerName(row.Cell(bedName))
	text := row.Cell(bedSequence)
	// In BED files of other makers, column 7 is a position.
	if notation.IsPlaceholder(text) || isDigits(text) {
		var err error
		if text, err = s.cut(row, name.side); err != nil {
			return s.errorf(row.Line, "%w", err)
		}
	}
	if number := name.ampliconNumber(); number != "" {
		s.amplicon(row, name.stem, number).add(name.side, len(s.panel.Patterns))
	} else {
		s.noteReaction(reaction{pool: row.Cell(bedPool)})
	}
	return s.add(row.Line, row.Cell(bedName), text, nil)
}

// cut returns a row's stretch of the reference, as read on its strand.
func (s *scheme) cut(row grid.Row, side layout.Side) (string, error) {
	chrom, err := s.chrom(row.Cell(bedChrom))
	if err != nil {
		return "", err
	}
	start, startErr := strconv.Atoi(row.Cell(bedStart))
	end, endErr := strconv.Atoi(row.Cell(bedEnd))
	if cmp.Or(startErr, endErr) != nil || start >= end || end > len(chrom) {
		return "", fmt.Errorf("%s to %s is no stretch of %q, which has %d bases",
			row.Cell(bedStart), row.Cell(bedEnd), row.Cell(bedChrom), len(chrom))
	}
	if s.cutBytes += end - start; s.cutBytes > maxFileSize {
		return "", fmt.Errorf("the primers add up to more than the limit of %d MiB", maxFileSize>>20)
	}
	letters := chrom[start:end]
	switch strand := row.Cell(bedStrand); {
	case strand == "-", notation.IsPlaceholder(strand) && side == layout.Reverse:
		letters = alphabet.AppendReverseComplement(nil, letters)
	case strand != "+" && (!notation.IsPlaceholder(strand) || side != layout.Forward):
		return "", fmt.Errorf("the strand is %q, not + or -", notation.Excerpt(strand))
	}
	// Soft masking is no notation: the r of "rA" here is an IUPAC code.
	return string(bytes.ToUpper(letters)), nil
}

func (s *scheme) chrom(name string) ([]byte, error) {
	if letters, ok := s.chroms[name]; ok {
		return letters, nil
	}
	if s.Reference == nil {
		return nil, errors.New("this BED row has no sequence in column 7; give its reference with --primer-reference FASTA")
	}
	letters, err := s.Reference(name)
	if err != nil {
		return nil, fmt.Errorf("primer reference: %w", err)
	}
	s.chroms[name] = letters
	return letters, nil
}

// amplicon returns the pair that a row's primer belongs to, new if need be.
func (s *scheme) amplicon(row grid.Row, name, number string) *amplicon {
	key, pool := ampliconKey{row.Cell(bedChrom), number}, row.Cell(bedPool)
	place, ok := s.places[key]
	if !ok {
		place = len(s.amplicons)
		s.places[key] = place
		s.amplicons = append(s.amplicons, amplicon{Pair{Name: oneLine(name), Pool: pool}, key.chrom, row.Line})
	}
	a := &s.amplicons[place]
	if a.Pool != pool {
		s.warn(row.Line, "this primer is in pool %q, but %q stays in pool %q", pool, a.Name, a.Pool)
	}
	return a
}

// addPairs adds the amplicons. Those that share a name across chromosomes get the chromosome before it.
func (s *scheme) addPairs() {
	uses := make(map[string]int)
	for _, a := range s.amplicons {
		uses[a.Name]++
	}
	for _, a := range s.amplicons {
		if uses[a.Name] > 1 {
			a.Name = a.chrom + ":" + a.Name
		}
		s.addIfComplete(a.line, a.Pair)
	}
}
