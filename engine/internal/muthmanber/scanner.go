package muthmanber

import (
	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/postings"
)

// block is how many windows go through the bitmap before any is looked up.
const block = 256

// lookup is a window, counted from its block's start, one of whose keys passed the bitmap.
type lookup struct {
	window int32
	key    uint32
}

type scanner struct {
	*tables
	// swaps holds, for each letter of a block, what it does to a hash to put the next letter in its place.
	swaps   [block + maxWindow]uint64
	lookups [block * maxWindow]lookup
}

func (t *tables) NewScanner() filter.Scanner {
	return &scanner{tables: t}
}

func (s *scanner) Scan(text *filter.Text, out filter.Sink) {
	// The last window lacks a letter, which is as good as deleted.
	for from := 0; from+s.window-1 <= len(text.Letters); from += block {
		hash, windows := s.prepare(text.Letters[from:])
		if !s.lookUp(s.lookups[:s.sift(s.bitmap, hash, windows)], from, out) {
			return
		}
	}
}

// prepare fills swaps. It returns the hash of the first window without its last letter, and the number of windows.
func (s *scanner) prepare(letters []byte) (hash uint64, windows int) {
	kept := s.window - 1
	letters = letters[:min(len(letters), block+kept)]
	swaps, random := s.swaps[:len(letters)], &s.random
	code := random[letters[0]]
	for i, letter := range letters[1:] {
		next := random[letter]
		swaps[i], code = code^next, next
	}
	swaps[len(swaps)-1] = code
	for i, letter := range letters[:kept] {
		hash = hash<<1 ^ random[letter]
		swaps[i] <<= kept - 1 - i
	}
	return hash, min(len(letters)-kept+1, block)
}

// sift moves the deleted letter from each window's end to its start, where the hash becomes
// the next window's first. It returns how many lookups it wrote.
func (s *scanner) sift(bitmap postings.Bitmap, hash uint64, windows int) (n int) {
	_ = bitmap[0]
	for x := range windows {
		for i := x + s.window - 2; i >= x; i-- {
			if key := keyOf(hash); bitmap.Has(key) {
				s.lookups[n] = lookup{int32(x), key}
				n++
			}
			swap := s.swaps[i]
			hash, s.swaps[i] = hash^swap, swap<<1
		}
	}
	return n
}

func (s *scanner) lookUp(lookups []lookup, from int, out filter.Sink) bool {
	const proposeNanos, settleAfter = 5, 4096
	found, nanos := 0, lookupNanos*float64(len(lookups))
	for _, l := range lookups {
		for _, e := range s.lists.Bucket(l.key) {
			if e.Key == l.key {
				probe, skipped := e.Value/2, int32(e.Value%2)
				s.probes[probe].ProposeDiagonal(out, from+int(l.window-s.offsets[probe]-skipped))
				found++
			}
		}
		if found >= settleAfter {
			if !out.Spend(found, proposeNanos*float64(found)) {
				return false
			}
			found = 0
		}
	}
	return out.Spend(found, nanos+proposeNanos*float64(found))
}
