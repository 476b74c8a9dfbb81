package trial

import (
	"bytes"
	"context"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"regexp"
	"testing"

	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/filter/filtertest"
	"github.com/oligrep/oligrep/engine/internal/verify"
)

// Text is letters and the alphabet of their patterns.
type Text struct {
	Alphabet *filtertest.Alphabet
	Letters  []byte
}

// DNA returns seeded random bases.
func DNA(n int) Text { return random(filtertest.DNA, "ACGT", n) }

// Prose returns seeded random text of 15 letters, which is how the papers model English.
func Prose(n int) Text { return random(filtertest.Text, "abcdefghilnorst", n) }

func random(alphabet *filtertest.Alphabet, from string, n int) Text {
	return Text{alphabet, Random(rand.New(rand.NewPCG(uint64(n), 1)), from, n)}
}

// Each runs bench on the start of the uncompressed file that OLIGREP_BENCH_TEXT names, or else
// on random DNA and random prose. FASTA is read as DNA, and anything else as lower-case words.
func Each(b *testing.B, bench func(*testing.B, Text)) {
	const size = 4 << 20
	run := func(name string, text Text) { b.Run(name, func(b *testing.B) { bench(b, text) }) }
	path := os.Getenv("OLIGREP_BENCH_TEXT")
	if path == "" {
		run("random-dna", DNA(size))
		run("random-prose", Prose(size))
		return
	}
	file, err := os.Open(path)
	if err != nil {
		b.Fatal(err)
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, size))
	if err != nil {
		b.Fatal(err)
	}
	if bytes.HasPrefix(data, []byte(">")) {
		run("dna", Text{filtertest.DNA, regexp.MustCompile(`>.*|[^ACGT>]+`).ReplaceAll(bytes.ToUpper(data), nil)})
	} else {
		run("words", Text{filtertest.Text, regexp.MustCompile(`[^a-z]+`).ReplaceAll(bytes.ToLower(data), []byte(" "))})
	}
}

const batch = 256 << 10

// Model has the text's letter frequencies, and expects enough text to pay for any table.
func (t Text) Model() *filter.Model {
	var frequency [256]float64
	sample := t.Letters[:min(len(t.Letters), batch)]
	for _, letter := range sample {
		frequency[letter] += 1 / float64(len(sample))
	}
	return filter.NewModel(t.Alphabet.Classes, &frequency, 1e9, batch)
}

// Probes cuts r probes of m letters from seeded places of the text.
func (t Text) Probes(r, m, k int, gaps bool) []filter.Probe {
	rng, probes := rand.New(rand.NewPCG(uint64(r), uint64(m))), make([]filter.Probe, r)
	for i := range probes {
		letters := t.Letters[rng.IntN(len(t.Letters)-m+1):][:m]
		probes[i] = filter.Probe{ID: int32(i), Letters: t.Alphabet.Spell(string(letters)), K: k, Gaps: gaps && k > 0}
	}
	return probes
}

// Damaged returns copies of the text in which one letter in every period is wrong: replaced, added
// or missing. Errors so evenly spread leave a filter the least to go on.
func (t Text) Damaged(period int) [][]byte {
	copies := make([][]byte, 3)
	for i, letter := range t.Letters {
		if i%period != period/2 {
			copies[0], copies[1], copies[2] = append(copies[0], letter), append(copies[1], letter), append(copies[2], letter)
		} else {
			copies[0], copies[1] = append(copies[0], '*'), append(copies[1], '*', letter)
		}
	}
	return copies
}

// Search scans the text batch by batch, verifies what is proposed, and returns the work done.
func (t Text) Search(scanner filter.Scanner, verifier *verify.Verifier, text *filter.Text) (counts verify.Counts) {
	for from := 0; from < len(t.Letters); from += batch {
		text.Reset(t.Letters[from:min(len(t.Letters), from+batch)])
		verifier.Reset(context.Background(), text, math.MaxInt)
		_, more := verifier.Scan(scanner, math.Inf(1))
		counts.Candidates, counts.Verifications = counts.Candidates+more.Candidates, counts.Verifications+more.Verifications
	}
	return counts
}

// Measure reports the time a letter that the search takes, with verification but without building the tables.
func (t Text) Measure(b *testing.B, tables filter.Filter, probes []filter.Probe) {
	scanner, verifier, text := tables.NewScanner(), verify.New(t.Alphabet.Classes, probes), &filter.Text{}
	for b.Loop() {
		t.Search(scanner, verifier, text)
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/float64(len(t.Letters)), "ns/letter")
}
