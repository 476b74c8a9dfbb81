package trial

import (
	"math/rand/v2"
	"slices"

	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/filter/filtertest"
)

// Random returns n letters drawn evenly from letters.
func Random(rng *rand.Rand, letters string, n int) []byte {
	text := make([]byte, n)
	for i := range text {
		text[i] = letters[rng.IntN(len(letters))]
	}
	return text
}

// Planted returns a random probe over letters of filtertest.Text, and a text that starts and ends
// with a site of it. Each site has about k errors: of one kind in a row, which strays furthest
// from the diagonal, or of all kinds anywhere.
func Planted(rng *rand.Rand, letters string, m, k int, gaps bool) (probe filter.Probe, text []byte) {
	pattern := Random(rng, letters, m)
	for i := range 4 {
		if i > 0 {
			text = append(text, Random(rng, letters, rng.IntN(2*m))...)
		}
		site, scattered := slices.Clone(pattern), rng.IntN(2) == 0
		at, kind := []int{0, m - k, rng.IntN(m - k + 1)}[rng.IntN(3)], rng.IntN(3)
		for range k {
			if scattered {
				at, kind = rng.IntN(len(site)), rng.IntN(3)
			}
			switch {
			case !gaps || kind == 0:
				site[at] = '!'
				at++
			case kind == 1:
				site = slices.Insert(site, at, '!')
			default:
				site = slices.Delete(site, at, at+1)
			}
		}
		text = append(text, site...)
	}
	return filter.Probe{Letters: filtertest.Text.Spell(string(pattern)), K: k, Gaps: gaps && k > 0}, text
}
