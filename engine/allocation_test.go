// The race detector turns off the optimisation that lets slices grow in place.
//go:build !race

package engine

import (
	"testing"

	"github.com/oligrep/oligrep/motifs"
)

func TestScanningAllocatesNothing(t *testing.T) {
	eachSeed(t, 1, func(g generator) {
		letters := []byte(g.letters("ACGT", 50_000))
		s := search{patterns: []motifs.Pattern{{Text: string(letters[100:124])}}, opts: Options{MaxErrors: 2, SizeHint: 1e9}}
		scanner, batch, found := compile(t, s).NewScanner(), Batch{letters, []int32{50_000}, 0, 50_000}, 0
		allocations := testing.AllocsPerRun(20, func() {
			_ = scanner.Scan(t.Context(), batch, func(_ int, hits []Hit) error { found += len(hits); return nil })
		})
		if allocations > 0 || found == 0 {
			t.Errorf("%v allocations for each batch, and %d hits in all", allocations, found)
		}
	})
}
