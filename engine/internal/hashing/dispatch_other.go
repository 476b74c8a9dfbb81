//go:build !amd64 || noasm

package hashing

func (b *bitmap) probe(found []uint32, lo, hi []byte) { b.probePortable(found, lo, hi) }
