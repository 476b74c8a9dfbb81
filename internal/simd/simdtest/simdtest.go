// Package simdtest runs a test on every CPU path.
package simdtest

import (
	"testing"

	"github.com/oligrep/oligrep/internal/simd"
)

// Each runs test as a subtest under each path that the machine has. It must not run in parallel.
func Each(t *testing.T, test func(t *testing.T)) {
	t.Helper()
	defer func(level simd.Level) { simd.Active = level }(simd.Active)
	for _, level := range simd.Available() {
		simd.Active = level
		t.Run(level.String(), test)
	}
}
