package main

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/oligrep/oligrep/alphabet"
)

func randomGenome(length int) []byte {
	random := rand.New(rand.NewPCG(3, 4))
	genome := make([]byte, length)
	for i := range genome {
		genome[i] = "ACGT"[random.IntN(4)]
	}
	return genome
}

func TestCutting(t *testing.T) {
	genome := randomGenome(5000)
	for i := 0; i < len(genome); i += 50 {
		genome[i] = 'N'
	}
	cut := func(count int, seed uint64) []string {
		patterns, err := panel{count: count, shortest: 22, longest: 30}.cut(genome, seed)
		if err != nil || len(patterns) != count {
			t.Fatal(len(patterns), err)
		}
		return patterns
	}
	var lengths []int
	for _, pattern := range cut(200, 1) {
		if strings.Contains(pattern, "N") || !strings.Contains(string(genome), pattern) {
			t.Errorf("%s is not a plain part of the genome", pattern)
		}
		lengths = append(lengths, len(pattern))
	}
	if slices.Min(lengths) != 22 || slices.Max(lengths) != 30 {
		t.Errorf("lengths: %v", lengths)
	}
	if !slices.Equal(cut(20, 1), cut(200, 1)[:20]) || slices.Equal(cut(20, 1), cut(20, 2)) {
		t.Error("the seed does not decide the patterns")
	}
	for _, length := range []int{50, 6000} {
		if _, err := bacterial(1, length).cut(genome, 1); err == nil {
			t.Errorf("cut %d plain letters from a genome without them", length)
		}
	}
}

func TestCodesIncludeTheLettersThatTheyReplace(t *testing.T) {
	random, plain := rand.New(rand.NewPCG(5, 6)), string(randomGenome(20))
	for range 200 {
		wide, changed := widen(plain, 3, random), 0
		for i := range plain {
			if wide[i] != plain[i] {
				changed++
			}
			if alphabet.DNA.Set(wide[i])&alphabet.DNA.Set(plain[i]) == 0 {
				t.Fatalf("%s does not match %s", wide, plain)
			}
		}
		if changed != 3 {
			t.Fatalf("%s has %d codes", wide, changed)
		}
	}
}
