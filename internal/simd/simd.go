// Package simd chooses the CPU path that the kernels take.
package simd

import (
	"fmt"
	"os"
	"slices"
)

// Level is a CPU path. Of the levels that one machine has, a greater one is faster.
type Level int

// The CPU paths.
const (
	None Level = iota
	NEON
	AVX2
	AVX512
)

var names = []string{"none", "neon", "avx2", "avx512"}

func (l Level) String() string { return names[l] }

var chosen, errSetting = capped(os.Getenv("OLIGREP_SIMD"))

// Active is the path in use. Only tests change it, and never during a search.
var Active = chosen

// CheckSetting returns an error if OLIGREP_SIMD names no path. The portable one is then in use.
func CheckSetting() error { return errSetting }

func capped(setting string) (Level, error) {
	limit := AVX512
	if setting != "" {
		if limit = Level(slices.Index(names, setting)); limit < 0 {
			return None, fmt.Errorf("OLIGREP_SIMD is %q: use avx512, avx2, neon or none", setting)
		}
	}
	best := None
	for _, level := range Available() {
		if level <= limit {
			best = level
		}
	}
	return best, nil
}
