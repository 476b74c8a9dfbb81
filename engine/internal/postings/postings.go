// Package postings is the index of the table-based engines: the keys that a stretch of a
// probe can spell, lists of what each key stands for, and a bitmap to put before the lists.
package postings

import (
	"math"
	"math/bits"

	"github.com/oligrep/oligrep/engine/internal/filter"
)

// Entry is one meaning of a key.
type Entry struct {
	Key, Value uint32
}

// Lists holds entries in buckets, by the low bits of their keys.
type Lists struct {
	starts  []uint32
	entries []Entry
	mask    uint32
}

// Slack is how many entries may be read past the end of a bucket.
const Slack = 4

// NewLists sorts entries into 1<<keyBits buckets.
func NewLists(entries []Entry, keyBits int) Lists {
	l := Lists{make([]uint32, 1<<keyBits+1), make([]Entry, len(entries)+Slack), 1<<keyBits - 1}
	for _, e := range entries {
		l.starts[e.Key&l.mask]++
	}
	end := uint32(0)
	for bucket, n := range l.starts {
		end += n
		l.starts[bucket] = end
	}
	for _, e := range entries {
		start := &l.starts[e.Key&l.mask]
		*start--
		l.entries[*start] = e
	}
	return l
}

// Span returns where the key's bucket lies in Entries.
func (l *Lists) Span(key uint32) (from, to uint32) {
	bucket := int(key & l.mask)
	to = l.starts[bucket+1]
	return l.starts[bucket], to
}

// Entries returns all buckets, back to back.
func (l *Lists) Entries() []Entry { return l.entries }

// Bucket returns the entries of a key, among those of others.
func (l *Lists) Bucket(key uint32) []Entry {
	from, to := l.Span(key)
	return l.entries[from:to]
}

// Bitmap tells most absent keys from present ones, in little enough memory to stay cached.
// Its length is a power of two.
type Bitmap []uint32

// NewTwoLevel indexes entries whose keys are hashes.
func NewTwoLevel(entries []Entry) (Bitmap, Lists) {
	bitmap := make(Bitmap, BitmapWords(float64(len(entries))))
	for _, e := range entries {
		bitmap[int(e.Key>>5)&(len(bitmap)-1)] |= 1 << (e.Key & 31)
	}
	return bitmap, NewLists(entries, bits.Len(uint(len(entries))))
}

// BitmapWords gives each key at least 256 bits within the first cache, 64 within the second, and 16 beyond.
func BitmapWords(keys float64) int {
	const least, first, second, most = 1 << 10, 1 << 12, 1 << 16, 1 << 26
	words := min(max(least, min(8*keys, first), min(2*keys, second), keys/2), most)
	return 1 << bits.Len(uint(words)-1)
}

// Bit is 1 if the key may be present, and 0 if it is not.
func (b Bitmap) Bit(key uint32) uint32 { return b[int(key>>5)&(len(b)-1)] >> (key & 31) & 1 }

// Has reports whether the key may be present.
func (b Bitmap) Has(key uint32) bool { return b[int(key>>5)&(len(b)-1)]&(1<<(key&31)) != 0 }

// Speller lists the keys of stretches of probes. A key is the exclusive or of its letters' codes,
// each shifted to its place.
type Speller struct {
	// Codes lists, for each class, the codes of the letters that it accepts.
	Codes  [][]uint64
	Shifts []uint8

	keys []uint64
}

// MaskedCodes codes each letter as its bits under mask.
func MaskedCodes(classes *filter.Classes, mask byte) [][]uint64 {
	codes := make([][]uint64, len(classes.Miss))
	for class := range codes {
		var seen filter.ByteSet
		for letter, miss := range &classes.Miss[class] {
			if code := byte(letter) & mask; miss == 0 && !seen.Has(code) {
				seen.Add(code)
				codes[class] = append(codes[class], uint64(code))
			}
		}
	}
	return codes
}

// Spell returns the keys of letters, which last until the next call, unless they are more than limit.
func (s *Speller) Spell(letters []filter.Class, limit int) (keys []uint64, ok bool) {
	s.keys = append(s.keys[:0], 0)
	common, shifts := uint64(0), s.Shifts[:len(letters)]
	for i, class := range letters {
		codes, shift := s.Codes[class], shifts[i]&63
		switch {
		case len(codes) == 1:
			common ^= codes[0] << shift
		case len(codes) == 0:
			return nil, true
		case len(codes)*len(s.keys) > limit:
			return nil, false
		default:
			s.branch(codes, shift)
		}
	}
	for i := range s.keys {
		s.keys[i] ^= common
	}
	return s.keys, true
}

func (s *Speller) branch(codes []uint64, shift uint8) {
	for i, key := range s.keys {
		s.keys[i] = key ^ codes[0]<<shift
		for _, code := range codes[1:] {
			s.keys = append(s.keys, key^code<<shift)
		}
	}
}

// Uncached is the share of a table of so many bytes that the second cache does not hold.
func Uncached(bytes float64) float64 { return max(0, 1-(600<<10)/max(bytes, 1)) }

// BuildCost is the nanoseconds that spelling and listing so many keys of length letters take.
func BuildCost(keys float64, length int) float64 {
	return 10_000 + keys*(12+1.2*float64(length)+14*Uncached(16*keys))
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
