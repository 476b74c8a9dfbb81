package hashing

import (
	"encoding/binary"
	"math"
	"math/bits"
	"sync"

	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/internal/hugepage"
)

// bitmap is the first level of the table, a Bloom filter in which a key sets one bit in each
// byte of a word. Two neighbouring q-grams share q-1 letters, so those choose the word and one
// load answers for both. A key is entered twice: as the first of such a pair, and as the second.
type bitmap struct {
	words []uint32
	shift uint32 // from a hash to a word
	gram  uint32 // a key's bits
	core  uint32 // the shared letters' bits, in the first key
}

// The multipliers of the hashes. A key has its bits in two short runs, on which many a well-known
// multiplier piles up: these spread keys of 6 to 15 letters as evenly as chance would.
const (
	wordHash = 0x7a76d54b
	bitsHash = 0x85ebca6b
	listHash = 0xe03e95c9
	markHash = 0x27d4eb2f
)

// bitmapWords gives each key 32 to 64 bits, and half that where it would leave the cache.
func bitmapWords(keys float64) int {
	// Most CPUs that end at AVX2 have a smaller cache.
	cached := int(filter.ByPath(128<<10, 64<<10, 128<<10))
	words := 1 << bits.Len(uint(max(keys, 2048)))
	if words > cached {
		return words / 2
	}
	return words
}

// bitmapEstimate allows for the keys of one seed crowding into few words.
func bitmapEstimate(keys float64) (bytes, falseAlarms float64) {
	words := float64(bitmapWords(keys))
	return 4 * words, min(1, 0.017*math.Pow(keys/words, 1.8))
}

func newBitmap(spellings []spelling, q int) bitmap {
	words := bitmapWords(min(float64(countKeys(spellings)), math.Ldexp(1, 2*q)))
	b := bitmap{hugepage.Make[uint32](words), uint32(bits.LeadingZeros32(uint32(words - 1))), gramMask(q), gramMask(q) &^ bothHalves}
	for _, s := range spellings {
		b.enter(s.keys)
	}
	return b
}

func (b *bitmap) enter(keys []uint32) {
	words, core, shift := b.words, b.core, b.shift&31
	vectors, masks := hasVectorProbe(), portableMasks()
	for _, key := range keys {
		set := masks[key*bitsHash>>maskShift]
		if vectors {
			set = bitsOf(key * bitsHash)
		}
		words[key&core*wordHash>>shift] |= set
		words[key<<1&core*wordHash>>shift] |= set
	}
}

// bitsOf is how the kernels choose a key's bits.
func bitsOf(hash uint32) uint32 {
	return 1<<(hash>>5&7) | 1<<8<<(hash>>13&7) | 1<<16<<(hash>>21&7) | 1<<24<<(hash>>29)
}

const maskShift = 22

// portableMasks holds the bits for the top of each hash. Without vectors, looking them up comes cheaper.
var portableMasks = sync.OnceValue(func() *[1 << (32 - maskShift)]uint32 {
	var masks [1 << (32 - maskShift)]uint32
	for i := range uint32(len(masks)) {
		masks[i] = 1<<(i&7) | 1<<8<<(i>>3&7) | 1<<16<<(i>>6&7) | 1<<24<<((i+i>>3+i>>6+i>>9<<2)&7)
	}
	return &masks
})

// probePortable sets a bit in found for each position whose q-gram may be in the table.
func (b *bitmap) probePortable(found []uint32, lo, hi []byte) {
	words, gram, core, masks := b.words, b.gram, b.core, portableMasks()
	size := uint64(len(words))
	// lacks is 1 if the word lacks a bit of the key.
	lacks := func(notWord, key uint32) uint32 {
		return uint32(-uint64(masks[key&gram*bitsHash>>maskShift]&notWord) >> 63)
	}
	for i := range found {
		los, his, lacking := binary.LittleEndian.Uint64(lo[4*i:]), binary.LittleEndian.Uint64(hi[4*i:])<<16, uint32(0)
		for range 16 {
			window := uint32(uint16(los)) | uint32(his)&0xffff0000
			notWord := ^words[uint64(window&core*wordHash)*size>>32]
			lacking = 4*lacking + 2*lacks(notWord, window) + lacks(notWord, window>>1)
			los, his = los>>2, his>>2
		}
		found[i] = bits.Reverse32(^lacking)
	}
}
