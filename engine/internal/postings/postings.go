// Package postings is the index of the table-based engines: the keys that a stretch of a
// probe can spell, lists of what each key stands for, and a bitmap to put before the lists.
package postings

import "math/bits"

// Entry is one meaning of a key.
type Entry struct {
	Key, Value uint32
}

// Lists holds items in buckets, by the low bits of their keys.
type Lists[Item any] struct {
	// Items is all buckets, back to back, and Slack more.
	Items  []Item
	starts []uint32
	mask   uint32
}

// Slack is how many items may be read past the end of a bucket.
const Slack = 4

// NewValues lists the values of entries whose keys have no more than keyBits.
func NewValues(entries []Entry, keyBits int) Lists[uint32] {
	l := newLists[uint32](entries, keyBits)
	for _, e := range entries {
		*l.claim(e.Key) = e.Value
	}
	return l
}

// newLists makes room for entries, with each bucket starting where it will end.
func newLists[Item any](entries []Entry, bucketBits int) Lists[Item] {
	l := Lists[Item]{make([]Item, len(entries)+Slack), make([]uint32, 1<<bucketBits+1), 1<<bucketBits - 1}
	for _, e := range entries {
		l.starts[e.Key&l.mask]++
	}
	end := uint32(0)
	for bucket, n := range l.starts {
		end += n
		l.starts[bucket] = end
	}
	return l
}

func (l *Lists[Item]) claim(key uint32) *Item {
	start := &l.starts[key&l.mask]
	*start--
	return &l.Items[*start]
}

// Span returns where the key's bucket lies in Items.
func (l *Lists[Item]) Span(key uint32) (from, to uint32) {
	bucket := int(key & l.mask)
	to = l.starts[bucket+1]
	return l.starts[bucket], to
}

// Bucket returns the items of a key, among those of others.
func (l *Lists[Item]) Bucket(key uint32) []Item {
	from, to := l.Span(key)
	return l.Items[from:to]
}

// Bitmap tells most absent keys from present ones, in little enough memory to stay cached.
// Its length is a power of two.
type Bitmap []uint32

// NewTwoLevel indexes entries whose keys are hashes.
func NewTwoLevel(entries []Entry) (Bitmap, Lists[Entry]) {
	bitmap := make(Bitmap, BitmapWords(float64(len(entries))))
	lists := newLists[Entry](entries, bits.Len(uint(len(entries))))
	for _, e := range entries {
		bitmap[int(e.Key>>5)&(len(bitmap)-1)] |= 1 << (e.Key & 31)
		*lists.claim(e.Key) = e
	}
	return bitmap, lists
}

// BitmapWords gives each key at least 256 bits within the first cache, 64 within the second, and 16 beyond.
func BitmapWords(keys float64) int {
	const least, first, second, most = 1 << 10, 1 << 12, 1 << 16, 1 << 26
	words := min(max(least, min(8*keys, first), min(2*keys, second), keys/2), most)
	return 1 << bits.Len(uint(words)-1)
}

// Bit is 1 if the key may be present, and 0 if it is not.
func (b Bitmap) Bit(key uint32) uint64 {
	var bit uint8
	if b.Has(key) {
		bit = 1
	}
	return uint64(bit)
}

// Has reports whether the key may be present.
func (b Bitmap) Has(key uint32) bool { return b[int(key>>5)&(len(b)-1)]&(1<<(key&31)) != 0 }
