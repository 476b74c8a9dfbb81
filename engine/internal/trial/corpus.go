package trial

import (
	"bytes"
	"context"
	"math"
	"math/rand/v2"
	"os"
	"testing"

	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/verify"
)

const corpusLetters = 1 << 20

// Corpus is a benchmark's text, in which every letter is a class of its own.
type Corpus struct {
	Model *filter.Model
	text  filter.Text
	class [256]filter.Class
}

// LoadCorpus takes a megabyte from the middle of the uncompressed FASTA or text file that
// OLIGREP_BENCH_TEXT names. Without one it draws from 15 letters, as English does in effect.
func LoadCorpus(b *testing.B) *Corpus {
	b.Helper()
	path := os.Getenv("OLIGREP_BENCH_TEXT")
	if path == "" {
		return newCorpus(Random(rand.New(rand.NewPCG(1, 1)), "abcdefghijklmno", corpusLetters))
	}
	file, err := os.ReadFile(path)
	if err != nil {
		b.Fatal(err)
	}
	letters := lettersOf(file)
	if len(letters) < corpusLetters {
		b.Fatalf("%s has %d letters; the benchmarks need %d", path, len(letters), corpusLetters)
	}
	return newCorpus(letters[(len(letters)-corpusLetters)/2:][:corpusLetters])
}

// lettersOf returns, in lower case, FASTA's sequences or a text's words with one space between.
func lettersOf(file []byte) (letters []byte) {
	fasta := bytes.HasPrefix(file, []byte(">"))
	for line := range bytes.Lines(file) {
		if fasta && line[0] == '>' {
			continue
		}
		for word := range bytes.FieldsSeq(line) {
			if letters = append(letters, word...); !fasta {
				letters = append(letters, ' ')
			}
		}
	}
	return bytes.ToLower(letters)
}

func newCorpus(letters []byte) *Corpus {
	c := &Corpus{text: filter.Text{Letters: letters}}
	var frequency [256]float64
	var sets []filter.ByteSet
	for _, letter := range letters {
		if frequency[letter] == 0 {
			c.class[letter], sets = filter.Class(len(sets)), append(sets, filter.ByteSet{})
			sets[c.class[letter]].Add(letter)
		}
		frequency[letter] += 1.0 / corpusLetters
	}
	c.Model = filter.NewModel(filter.NewClasses(sets, false), &frequency, 1e9, corpusLetters)
	return c
}

// Probes draws r patterns of m letters from the text, as the papers do. A larger r adds to them.
func (c *Corpus) Probes(r, m, k int) []filter.Probe {
	rng := rand.New(rand.NewPCG(uint64(m), 2))
	probes := make([]filter.Probe, r)
	for i := range probes {
		probes[i] = filter.Probe{ID: int32(i), K: k, Gaps: k > 0}
		for _, letter := range c.text.Letters[rng.IntN(corpusLetters-m):][:m] {
			probes[i].Letters = append(probes[i].Letters, c.class[letter])
		}
	}
	return probes
}

// Time measures the search for probes with f, verification included.
func (c *Corpus) Time(b *testing.B, f filter.Filter, probes []filter.Probe) {
	b.Helper()
	scanner, verifier := f.NewScanner(), verify.New(c.Model.Classes, probes)
	var counts verify.Counts
	for b.Loop() {
		verifier.Reset(context.Background(), &c.text, math.MaxInt)
		verifier.Scan(scanner, math.Inf(1), &counts)
	}
	letters := float64(b.N) * corpusLetters
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/letters, "ns/letter")
	b.ReportMetric(float64(counts.Candidates)/letters, "candidates/letter")
}
