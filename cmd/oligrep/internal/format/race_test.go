//go:build race

package format

// The race detector makes allocations of its own.
const raceEnabled = true
