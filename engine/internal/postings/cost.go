package postings

import (
	"math"

	"github.com/oligrep/oligrep/engine/internal/filter"
)

// Uncached is the share of a table of so many bytes that the second cache does not hold.
func Uncached(bytes float64) float64 { return max(0, 1-(600<<10)/max(bytes, 1)) }

// Distant is the share of a table that no cache holds.
func Distant(bytes float64) float64 { return max(0, 1-(8<<20)/max(bytes, 1)) }

// keyBytes is the most that a key takes while its table is built.
const keyBytes = 28

// Fits reports whether a table of so many keys stays within the model's memory, if it has a limit.
func Fits(keys float64, model *filter.Model) bool {
	return model.Memory == 0 || keyBytes*keys <= model.Memory
}

// Budget is how many keys the tables of so many probes should have. Unless the model says
// otherwise, it keeps 500 patterns within the memory limit and lets larger panels grow.
func Budget(probes int, model *filter.Model) float64 {
	if model.Memory > 0 {
		return model.Memory / keyBytes
	}
	return 5e5 + 100*float64(probes)
}

// BuildCost is the nanoseconds that spelling and listing so many keys of length letters take.
func BuildCost(keys float64, length int) float64 {
	return 10_000 + keys*(9+0.8*float64(length)+6*Uncached(16*keys)+15*Distant(16*keys))
}

// BaseOdds returns two means over the letters of DNA probes: the chance that a letter of the
// text matches, and the number of bases accepted.
func BaseOdds(probes []filter.Probe, model *filter.Model) (match, bases float64) {
	const enough = 128 // letters of each probe
	var counts [16]int
	total := 0
	for i := range probes {
		letters := probes[i].Letters
		for j, stride := 0, 1+len(letters)/enough; j < len(letters); j += stride {
			counts[letters[j]&15]++
			total++
		}
	}
	for class, n := range counts {
		if n > 0 {
			match += float64(n) * math.Exp(-model.Surprise[class])
			bases += float64(n * filter.Class(class).Bases())
		}
	}
	return match / float64(total), bases / float64(total)
}
