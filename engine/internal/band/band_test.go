package band

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/planes"
	"github.com/oligrep/oligrep/internal/simd/simdtest"
)

// The engines' tests would not notice a verifier that passes everything.
func TestKeepsASiteAndLittleElse(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	simdtest.Each(t, func(t *testing.T) {
		for round := range 200 {
			bases, text := make([]int, 300), make([]byte, 300)
			for i := range text {
				bases[i] = random.IntN(4)
				text[i] = "ACGT"[bases[i]]
			}
			k, site := round%(MaxErrors+1), 100+round%64
			var letters []filter.Class
			for _, base := range bases[site:][:MaxLetters+k] {
				letters = append(letters, 1<<base)
			}
			for range k {
				at := random.IntN(MaxLetters - k)
				letters = slices.Replace(letters, at, at+random.IntN(2), []filter.Class{1}[:random.IntN(2)]...)
			}
			var encoded planes.Planes
			encoded.Encode(text)
			checks, candidates := NewChecks(1), make([]Candidate, 250)
			for i := range candidates {
				candidates[i] = Candidate{int32(i), checks.Add(letters[:MaxLetters], 0, k, true)}
			}
			kept := checks.Keep(candidates, &encoded)
			if !slices.ContainsFunc(kept, func(c Candidate) bool { return int(c.Position) == site }) || len(kept) > 40 {
				t.Fatalf("k=%d, site at %d: kept %v", k, site, kept)
			}
		}
	})
}

func TestEveryPathKeepsWhatThePlainOneDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	simdtest.Each(t, func(t *testing.T) {
		for round := range 100 {
			text := make([]byte, 300)
			for i := range text {
				text[i] = "ACGT"[random.IntN(4)]
			}
			var encoded planes.Planes
			encoded.Encode(text)
			// Checks of unequal errors, short enough for many to pass.
			checks, candidates := NewChecks(1), make([]Candidate, random.IntN(200))
			for i := range candidates {
				k := random.IntN(1 + round%(MaxErrors+1))
				letters := make([]filter.Class, min(MaxLetters, 2+2*k+random.IntN(4)))
				for j := range letters {
					letters[j] = 1<<random.IntN(4) | 1<<random.IntN(20)&15
				}
				candidates[i] = Candidate{int32(random.IntN(250)), checks.Add(letters, random.IntN(20)-10, k, true)}
			}
			kept := checks.Keep(slices.Clone(candidates), &encoded)
			for _, candidate := range candidates {
				c, isKept := &checks.checks[candidate.Check], slices.Contains(kept, candidate)
				passesAround := func(reach int32) (passes bool) {
					for offset := -reach; offset <= reach; offset++ {
						passes = passes || c.passes(encoded.At(int(candidate.Position+c.shift-c.errors+offset)))
					}
					return passes
				}
				// A vector path may try diagonals as far out as any check could need.
				if !isKept && passesAround(0) || isKept && !passesAround(MaxErrors) {
					t.Fatalf("round %d: %v with %d errors: kept is %t", round, candidate, c.errors, isKept)
				}
			}
		}
	})
}
