//go:build !amd64 || noasm

package hashing

import (
	"github.com/oligrep/oligrep/engine/internal/band"
	"github.com/oligrep/oligrep/engine/internal/planes"
)

func hasVectorProbe() bool { return false }

func (b *bitmap) probe(found []uint32, lo, hi []byte) { b.probePortable(found, lo, hi) }

func expand(positions []int32, found []uint32, from int) int {
	return expandPortable(positions, found, from)
}

func (l *lists) lookUp(lookups []lookup, positions []int32, text *planes.Planes) (touched uint32) {
	return l.lookUpPortable(lookups, positions, text)
}

func (l *lists) follow(candidates []band.Candidate, room int, lookups []lookup) (found, done int) {
	return l.followPortable(candidates, room, lookups)
}
