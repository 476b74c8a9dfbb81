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
