package hashing

import (
	"encoding/binary"
	"math"
	"math/bits"
)

// bitmap is the first level of the table. Two neighbouring q-grams share q-1 letters, so
// those choose a word and one load answers for both: each has eight slots, four for the
// letter before the shared ones and four for the letter after, at two hashed places in the word.
type bitmap struct {
	words []uint32
	shift uint32 // from a hash to a word
	q     uint32
	core  uint32 // the shared letters' bits
}

// The multipliers of the three hashes.
const (
	wordHash  = 0x9e3779b1
	placeHash = 0x85ebca6b
	listHash  = 0xc2b2ae35
	places    = 32 - 8 + 1
)

// bitmapWords gives each key 32 to 64 bits, and half that where it would leave the cache.
func bitmapWords(keys float64) int {
	const cached = 128 << 10
	words := 1 << bits.Len(uint(max(keys, 1024)))
	if words > cached {
		return words / 2
	}
	return words
}

func bitmapEstimate(keys float64) (bytes, falseAlarms float64) {
	words := float64(bitmapWords(keys))
	filled := 1 - math.Exp(-keys/8/words)
	return 4 * words, filled*filled + filled/12
}

func newBitmap(keys []uint32, q int) bitmap {
	words := bitmapWords(min(float64(len(keys)), math.Ldexp(1, 2*q)))
	b := bitmap{make([]uint32, words), uint32(bits.LeadingZeros32(uint32(words - 1))), uint32(q), gramMask(q) &^ bothHalves}
	for _, key := range keys {
		b.set(key&b.core, firstBase(key))
		b.set(key<<1&b.core, 4+firstBase(key>>(b.q-1)))
	}
	return b
}

func firstBase(key uint32) uint32 { return key&1 | key>>15&2 }

func twoPlaces(core uint32) (first, second uint32) {
	hash := core * placeHash
	return hash >> 16 * places >> 16, hash & 0xffff * places >> 16
}

func (b *bitmap) set(core, slot uint32) {
	first, second := twoPlaces(core)
	b.words[core*wordHash>>(b.shift&31)] |= (1<<(first&31) | 1<<(second&31)) << (slot & 31)
}

// probePortable sets a bit in found for each position whose q-gram may be in the table.
func (b *bitmap) probePortable(found []uint32, lo, hi []byte) {
	words, shift, q, coreMask := b.words, b.shift&31, b.q&31, b.core
	for i := range found {
		los, his, mask := binary.LittleEndian.Uint64(lo[4*i:]), binary.LittleEndian.Uint64(hi[4*i:]), uint32(0)
		for range 16 {
			window := uint32(uint16(los)) | uint32(his)<<16
			core := window & coreMask
			first, second := twoPlaces(core)
			word := words[core*wordHash>>shift]
			slots := word >> (first & 31) & (word >> (second & 31))
			mask = mask>>2 | (slots>>firstBase(window)&1|slots>>3>>firstBase(window>>q)&2)<<30
			los, his = los>>2, his>>2
		}
		found[i] = mask
	}
}
