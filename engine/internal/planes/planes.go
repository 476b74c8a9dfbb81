// Package planes encodes DNA at two bits a base, each bit in a plane of its own, so that
// any 32 letters are two shifted words.
//
// An ambiguous letter becomes one of its bases. N becomes a base that varies with its
// position, so that an assembly gap does not look like poly-A. Only the low five bits of
// a letter are read: what they confuse matches nothing, and a filter may propose too much.
package planes

import (
	"encoding/binary"
	"math/bits"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/internal/hugepage"
)

//go:generate go run -C ../../../internal/asmgen ./planes -out ../../engine/internal/planes/kernels_amd64.s -stubs ../../engine/internal/planes/kernels_amd64.go -pkg planes

// Pad is how many positions may be read before and after the text.
const Pad = 256

// Planes holds bit 0 and bit 1 of each base, with A, C, G, T as 0, 1, 2, 3.
// Position x is bit x+Pad.
type Planes struct {
	Lo, Hi []byte
}

const (
	loBit, hiBit, noiseBit = 7, 6, 5
	loNoise, hiNoise       = 0x9e3779b97f4a7c15, 0xc2b2ae3d27d4eb4f
)

var codes = func() (table [32]byte) {
	for i := range table {
		set := alphabet.DNA.Set(byte('@' + i))
		base := byte(bits.TrailingZeros32(uint32(set)))
		table[i] = base&1<<loBit | base>>1&1<<hiBit
		if set == 0 || set == alphabet.DNA.Set('N') {
			table[i] = 1 << noiseBit
		}
	}
	return table
}()

// Encode replaces the planes with those of letters.
func (p *Planes) Encode(letters []byte) {
	whole := len(letters) &^ 63
	size := (Pad + whole + 64 + Pad) / 8
	p.Lo, p.Hi = hugepage.Grow(p.Lo[:0], size)[:size], hugepage.Grow(p.Hi[:0], size)[:size]
	encode(p.Lo[Pad/8:], p.Hi[Pad/8:], letters[:whole])

	var last [64]byte
	copy(last[:], letters[whole:])
	encode(p.Lo[(Pad+whole)/8:], p.Hi[(Pad+whole)/8:], last[:])
}

// At returns both planes from position x on. At least 57 bits of each are filled.
func (p *Planes) At(x int) (lo, hi uint64) {
	at, shift := uint(x+Pad)/8, uint(x)%8
	return binary.LittleEndian.Uint64(p.Lo[at:]) >> shift, binary.LittleEndian.Uint64(p.Hi[at:]) >> shift
}

func encodePortable(lo, hi, letters []byte) {
	for word := 0; len(letters) >= 64; word, letters = word+8, letters[64:] {
		var los, his, noise uint64
		for i := 0; i < 64; i += 8 {
			t := letters[i : i+8]
			eight := uint64(codes[t[0]&31]) | uint64(codes[t[1]&31])<<8 | uint64(codes[t[2]&31])<<16 |
				uint64(codes[t[3]&31])<<24 | uint64(codes[t[4]&31])<<32 | uint64(codes[t[5]&31])<<40 |
				uint64(codes[t[6]&31])<<48 | uint64(codes[t[7]&31])<<56
			los = los>>8 | topByteOfLowBits(eight>>loBit)
			his = his>>8 | topByteOfLowBits(eight>>hiBit)
			noise = noise>>8 | topByteOfLowBits(eight>>noiseBit)
		}
		binary.LittleEndian.PutUint64(lo[word:], los|noise&loNoise)
		binary.LittleEndian.PutUint64(hi[word:], his|noise&hiNoise)
	}
}

// topByteOfLowBits gathers bit 0 of each byte into the top byte.
func topByteOfLowBits(x uint64) uint64 {
	return x & 0x0101010101010101 * 0x0102040810204080 & (0xff << 56)
}
