// Package band is the vector verifier, the cheap second test between a DNA filter and the
// exact verifier. Given a diagonal, it asks whether up to 32 letters of a probe match near
// it within up to 7 errors.
//
// Each diagonal holds, as a run of low bits, the longest prefix matched on it so far. Adding 1
// slides that run to the next mismatch; each error extends it from its own diagonal and the two
// beside it. On x86 a vector's lanes are candidates, and on arm64 they are one candidate's diagonals.
package band

import (
	"math/bits"

	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/planes"
)

//go:generate go run -C ../../../internal/asmgen ./band -out ../../engine/internal/band/kernels_amd64.s -stubs ../../engine/internal/band/kernels_amd64.go -pkg band

// The limits of one check.
const (
	MaxLetters = 32
	MaxErrors  = 7
)

// Candidate is a text position at which a check is to be made.
type Candidate struct {
	Position, Check int32
}

// check is laid out for the kernels.
type check struct {
	// terms give the letters that match, from the planes: t0 ^ lo&t1 ^ hi&t2 ^ lo&hi&t3.
	terms  [4]uint32
	shift  int32
	errors int32
}

// Checks is a numbered set of checks.
type Checks struct {
	checks []check
	// errors is the most that a check allows, and gaps is set if any allows gaps.
	errors int
	gaps   bool
}

// NewChecks makes room for n checks.
func NewChecks(n int) *Checks { return &Checks{checks: make([]check, 0, n)} }

// Add numbers a check that letters match within k errors, near the diagonal that puts their
// first at a candidate's position plus shift. A check without letters passes everything.
func (c *Checks) Add(letters []filter.Class, shift, k int, gaps bool) int32 {
	// Spread each class's four bits over two words, so that one shift moves all four masks.
	var ac, gt uint64
	for i, class := range letters {
		rejects := uint64(^class)
		ac |= (rejects&1 | rejects&2<<31) << (i & 31)
		gt |= (rejects>>2&1 | rejects&8<<29) << (i & 31)
	}
	a, cc, g, t := ^uint32(ac), ^uint32(ac>>32), ^uint32(gt), ^uint32(gt>>32)
	c.checks = append(c.checks, check{[4]uint32{a, a ^ cc, a ^ g, a ^ cc ^ g ^ t}, int32(shift), int32(k)})
	c.errors, c.gaps = max(c.errors, k), c.gaps || gaps && k > 0
	return int32(len(c.checks) - 1)
}

// Append numbers other's checks after those of c.
func (c *Checks) Append(other *Checks) {
	c.checks = append(c.checks, other.checks...)
	c.errors, c.gaps = max(c.errors, other.errors), c.gaps || other.gaps
}

// Keep drops, in place, candidates that fail their check. The checked letters must begin
// within planes.Pad/2 of the text.
func (c *Checks) Keep(candidates []Candidate, text *planes.Planes) []Candidate {
	drift := 0
	if c.gaps {
		drift = c.errors
	}
	return candidates[:keep(candidates, c.checks, text, drift)]
}

// EncodingCost is the nanoseconds a letter that the planes take to make.
func EncodingCost() float64 { return filter.ByPath(0.55, 0.05, 0.04) }

// Cost is the nanoseconds that one candidate takes.
func Cost(k int, gaps bool) float64 {
	if !gaps {
		return filter.ByPath(4, 1.6, 1.6)
	}
	diagonals, levels := float64(2*k+1), float64(k)
	return filter.ByPath(4+diagonals*(1.2+0.9*levels), 1.7+0.06*diagonals*(levels+1), 1.7+0.045*diagonals*(levels+1))
}

func (c *check) matches(lo, hi uint32) uint32 {
	return c.terms[0] ^ lo&c.terms[1] ^ hi&(c.terms[2]^lo&c.terms[3])
}

func keepUngapped(candidates []Candidate, checks []check, text *planes.Planes) (kept int) {
	for _, candidate := range candidates {
		c := &checks[candidate.Check]
		lo, hi := text.At(int(candidate.Position + c.shift))
		if bits.OnesCount32(^c.matches(uint32(lo), uint32(hi))) <= int(c.errors) {
			candidates[kept] = candidate
			kept++
		}
	}
	return kept
}

func keepPortable(candidates []Candidate, checks []check, text *planes.Planes, drift int) (kept int) {
	if drift == 0 {
		return keepUngapped(candidates, checks, text)
	}
	for _, candidate := range candidates {
		c := &checks[candidate.Check]
		if c.passes(text.At(int(candidate.Position + c.shift - c.errors))) {
			candidates[kept] = candidate
			kept++
		}
	}
	return kept
}

// passes takes the planes from the lowest diagonal on.
func (c *check) passes(lo, hi uint64) bool {
	var matches, reach [2*MaxErrors + 2]uint32 // reach is the prefix and one letter more
	lanes := int(2*c.errors+1) % len(reach)
	for lane := range lanes {
		x := c.matches(uint32(lo), uint32(hi))
		matches[lane], reach[lane] = x, x^(x+1)
		lo, hi = lo>>1, hi>>1
		if x == 1<<32-1 {
			return true
		}
	}
	for range c.errors {
		below := uint32(0)
		for lane := range lanes {
			x := matches[lane] | below>>1 | reach[lane] | reach[lane+1]
			below, reach[lane] = reach[lane], x^(x+1)
			if x == 1<<32-1 {
				return true
			}
		}
	}
	return false
}
