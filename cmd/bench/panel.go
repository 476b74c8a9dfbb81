package main

import (
	"fmt"
	"hash/fnv"
	"io"
	"math/rand/v2"
	"strings"
)

// panel describes patterns to cut from a genome.
type panel struct {
	count, shortest, longest int
	// codes is the number of letters in each pattern that are widened to IUPAC codes.
	codes  int
	suffix string
	source *input
}

// bacterial is a panel from a genome that no workload searches.
func bacterial(count, length int) panel {
	return panel{count: count, shortest: length, longest: length, source: vibrio}
}

func (p panel) String() string {
	s := fmt.Sprintf("%s x %d", commas(p.count), p.shortest)
	if p.longest > p.shortest {
		s += fmt.Sprintf(" to %d", p.longest)
	}
	if p.codes > 0 {
		s += fmt.Sprintf(", %d IUPAC codes in each", p.codes)
	}
	if p.source != vibrio {
		s += ", from " + p.source.title
	}
	return s
}

// cut takes the patterns from random places that hold only A, C, G and T.
// With one seed, a panel begins with every smaller one of its kind.
func (p panel) cut(genome []byte, seed uint64) ([]string, error) {
	const maxMisses = 10_000
	random := rand.New(rand.NewPCG(seed, uint64(p.shortest)))
	patterns := make([]string, 0, p.count)
	for misses := 0; len(patterns) < p.count; misses++ {
		if misses == maxMisses || len(genome) < p.longest {
			return nil, fmt.Errorf("found no %d plain bases in a row to cut a pattern from", p.longest)
		}
		length := p.shortest + random.IntN(p.longest-p.shortest+1)
		pattern := string(genome[random.IntN(len(genome)-length+1):][:length])
		if strings.Trim(pattern, "ACGT") == "" {
			patterns, misses = append(patterns, widen(pattern, p.codes, random)+p.suffix), 0
		}
	}
	return patterns, nil
}

// widen replaces n letters by IUPAC codes that include them.
func widen(pattern string, n int, random *rand.Rand) string {
	if n == 0 {
		return pattern
	}
	including := map[byte]string{'A': "RWMDHVN", 'C': "YSMBHVN", 'G': "RSKBDVN", 'T': "YWKBDHN"}
	letters := []byte(pattern)
	for _, i := range random.Perm(len(letters))[:n] {
		codes := including[letters[i]]
		letters[i] = codes[random.IntN(len(codes))]
	}
	return string(letters)
}

func (b *bench) cut(p panel) ([]string, error) {
	genome, err := b.letters(p.source)
	if err != nil {
		return nil, err
	}
	return p.cut(genome, b.seed)
}

// panelFile writes a panel as FASTA into the cache, where printed command lines can still find it.
func (b *bench) panelFile(p panel) (string, error) {
	patterns, err := b.cut(p)
	if err != nil {
		return "", err
	}
	var fasta []byte
	for i, pattern := range patterns {
		fasta = fmt.Appendf(fasta, ">p%d\n%s\n", i+1, pattern)
	}
	digest := fnv.New32a()
	digest.Write(fasta)
	file := fmt.Sprintf("%dx%d-%08x.fa", p.count, p.shortest, digest.Sum32())
	return b.path(&input{file: file, write: func(_ *bench, w io.Writer) error {
		_, err := w.Write(fasta)
		return err
	}})
}
