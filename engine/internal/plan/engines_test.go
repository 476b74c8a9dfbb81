package plan

import (
	"fmt"
	"math"
	"slices"
	"sort"
	"testing"

	"github.com/oligrep/oligrep/engine/internal/myers"
	"github.com/oligrep/oligrep/engine/internal/trial"
)

// BenchmarkEngines runs every engine at rising error levels.
func BenchmarkEngines(b *testing.B) {
	trial.Each(b, func(b *testing.B, text trial.Text) {
		for _, k := range []int{1, 3, 6, 9} {
			probes := text.Probes(8, 30, k, true)
			for _, engine := range Engines {
				if refusal(engine, &probes[0], text.Alphabet.Classes) == nil {
					b.Run(fmt.Sprintf("k=%d/%s", k, engine.Name), func(b *testing.B) {
						text.Measure(b, trial.Build(*engine, text.Model(), probes), probes)
					})
				}
			}
		}
	})
}

// BenchmarkMatchLimit finds the error level at which a pattern of 300 letters ends a match at
// half of all positions. Baeza-Yates and Navarro put it at 1 - 1.09/sqrt(sigma).
func BenchmarkMatchLimit(b *testing.B) {
	trial.Each(b, func(b *testing.B, text trial.Text) {
		const m, patterns, length = 300, 15, 100_000
		matcher, letters := myers.NewMatcher(text.Alphabet.Classes), text.Letters[len(text.Letters)-length:]
		var limits []int
		for b.Loop() {
			for _, p := range text.Probes(patterns, m, 0, true) {
				matcher.Load(p.Letters)
				limits = append(limits, sort.Search(m, func(k int) bool {
					ends := 0
					for _, span := range matcher.AppendEnds(nil, letters, 0, length, k) {
						ends += span.Last - span.First + 1
					}
					return 2*ends >= length
				}))
			}
		}
		var alike float64 // the chance that two letters are equal, which is 1/sigma
		for _, share := range text.Model().Frequency {
			alike += share * share
		}
		slices.Sort(limits)
		b.ReportMetric(float64(limits[len(limits)/2])/m, "measured")
		b.ReportMetric(1-1.09*math.Sqrt(alike), "predicted")
		b.ReportMetric(1/alike, "sigma")
	})
}
