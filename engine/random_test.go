package engine

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/motifs"
)

// search is a random search and what it is to look through.
type search struct {
	patterns []motifs.Pattern
	opts     Options
	records  [][]byte
}

func (s search) String() string {
	var texts []string
	for _, p := range s.patterns {
		texts = append(texts, p.Text)
	}
	if s.opts.MaxGaps != nil {
		texts = append(texts, fmt.Sprint("max gaps ", *s.opts.MaxGaps))
	}
	return fmt.Sprintf("%q\n%+v\n%q", texts, s.opts, s.records)
}

// eachSeed runs a property on n seeds, or on OLIGREP_TEST_EFFORT times as many.
func eachSeed(t *testing.T, n int, property func(g generator)) {
	t.Helper()
	effort, _ := strconv.Atoi(os.Getenv("OLIGREP_TEST_EFFORT"))
	for seed := range n * max(1, effort) {
		if property(generator{rand.New(rand.NewPCG(uint64(seed), 7)), "ACGT", "RYSWKMBDHVN", "NNNRYacgtu-*"}); t.Failed() {
			t.Fatalf("seed %d", seed)
		}
	}
}

type generator struct {
	*rand.Rand
	plain, degenerate, odd string
}

func (g generator) oneIn(n int) bool { return g.IntN(n) == 0 }

func (g generator) letters(from string, n int) string {
	letters := make([]byte, n)
	for i := range letters {
		letters[i] = from[g.IntN(len(from))]
	}
	return string(letters)
}

// piece is some pattern text, and a way to spell an exact match of it.
type piece struct {
	text  string
	spell func() string
}

func (g generator) plainPiece(n int) piece {
	site := g.letters(g.plain, n)
	text := []byte(site)
	for i := range text {
		if g.oneIn(12) {
			text[i] = g.letters(g.degenerate, 1)[0]
		}
	}
	return piece{string(text), func() string { return site }}
}

func (g generator) extendedPiece(depth int) piece {
	if depth == 0 {
		return g.plainPiece(1 + g.IntN(7))
	}
	a, b := g.extendedPiece(g.IntN(depth)), g.extendedPiece(g.IntN(depth))
	switch g.IntN(7) {
	case 0:
		return piece{"(" + a.text + "|" + b.text + ")", func() string { return []piece{a, b}[g.IntN(2)].spell() }}
	case 1:
		return piece{"<" + a.text + ">", a.spell}
	case 2, 3:
		least, spread := g.IntN(3), g.IntN(4)
		counts := []string{fmt.Sprintf("{%d,%d}", least, least+spread), fmt.Sprintf("{%d,}", least)}[g.IntN(2)]
		return piece{"(" + a.text + ")" + counts, func() string { return strings.Repeat(a.spell(), least+g.IntN(spread+1)) }}
	case 4:
		return piece{a.text + "#" + b.text, func() string { return a.spell() + g.letters(g.plain, g.IntN(15)) + b.spell() }}
	}
	return piece{a.text + b.text, func() string { return a.spell() + b.spell() }}
}

func (g generator) mutated(site string, errors int) string {
	for ; errors > 0 && site != ""; errors-- {
		at := g.IntN(len(site))
		site = site[:at] + g.letters(g.plain, g.IntN(2)) + site[at+g.IntN(2):]
	}
	return site
}

// fill gives the search its patterns, and records made of their sites and of noise.
func (g generator) fill(s search, pieces []piece, parts int) search {
	for _, p := range pieces {
		s.patterns = append(s.patterns, motifs.Pattern{Text: p.text})
	}
	for range 1 + g.IntN(3) {
		var record []byte
		for range g.IntN(parts + 1) {
			part := g.mutated(pieces[g.IntN(len(pieces))].spell(), g.IntN(s.opts.MaxErrors+2))
			switch g.IntN(8) {
			case 0, 1:
				part = g.letters(g.plain, g.IntN(50))
			case 2:
				part = part[:len(part)/2] + g.letters(g.odd, 1) + part[min(len(part), len(part)/2+1):]
			case 3, 4:
				if s.opts.Alphabet == alphabet.DNA {
					part = string(reverseComplement([]byte(part)))
				}
			}
			record = append(record, part...)
		}
		s.records = append(s.records, record)
	}
	return s
}

func (g generator) plainSearch() search {
	s := search{opts: Options{MaxErrors: g.IntN(5), MismatchesOnly: g.oneIn(4), AllEnds: g.oneIn(5)}}
	switch g.IntN(10) {
	case 0:
		g.plain = "AC"
	case 1:
		s.opts.Alphabet, g.plain, g.degenerate, g.odd = alphabet.Protein, "ACDEFGHIKLMNPQRSTVWY", "BZJX", "BZXack*"
	case 2:
		s.opts.Strand = Plus + Strand(g.IntN(2))
	}
	pieces := make([]piece, 1+g.IntN(4))
	for i := range pieces {
		pieces[i] = g.plainPiece(2*s.opts.MaxErrors + 1 + g.IntN([]int{8, 24, 24, 80}[g.IntN(4)]))
	}
	return g.fill(s, pieces, 7)
}

func (g generator) extendedSearch() search {
	s := search{opts: Options{
		MaxErrors: g.IntN(4), MismatchesOnly: g.oneIn(5), AllEnds: g.oneIn(6), MaxSpan: 20 + g.IntN(60),
		Overlap: g.oneIn(6), SkipMasked: g.oneIn(8), Circular: g.oneIn(6),
	}}
	if g.oneIn(3) {
		s.opts.MismatchCost, s.opts.ExtraCost, s.opts.MissingCost = 1+g.IntN(3), 1+g.IntN(3), 1+g.IntN(3)
	}
	if g.oneIn(4) {
		s.opts.MaxGaps = new(g.IntN(3))
	}
	if g.oneIn(10) {
		g.plain = "AC"
	}
	var pieces []piece
	for wanted := 1 + g.IntN(2); len(pieces) < wanted; {
		parts := []piece{g.extendedPiece(g.IntN(4)), g.plainPiece(g.IntN(12)), g.extendedPiece(g.IntN(3))}
		p := piece{parts[0].text + parts[1].text + parts[2].text, func() string { return parts[0].spell() + parts[1].spell() + parts[2].spell() }}
		p.text = fmt.Sprintf([]string{"^%s", "%s$", "%s|" + g.plainPiece(9).text, "%s"}[min(3, g.IntN(10))], p.text)
		if _, err := Compile([]motifs.Pattern{{Text: p.text}}, s.opts); err == nil {
			pieces = append(pieces, p)
		}
	}
	s = g.fill(s, pieces, 4)
	if s.opts.Circular {
		s.records = s.records[:1]
		record := slices.Concat(s.records[0], []byte(g.letters(g.plain, 90)))
		origin := g.IntN(30)
		s.records[0] = slices.Concat(record[origin:], record[:origin])
	}
	return s
}
