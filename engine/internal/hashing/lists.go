package hashing

import (
	"math/bits"

	"github.com/oligrep/oligrep/engine/internal/band"
	"github.com/oligrep/oligrep/engine/internal/planes"
	"github.com/oligrep/oligrep/internal/hugepage"
)

// lists is the second level of the table: for each bucket, the seeds that have a key in it.
type lists struct {
	starts []uint32
	// entries hold a seed's value, and above it a mark: a second hash of the key.
	entries                []uint32
	gram, shift, valueBits uint32
}

const (
	// A value is the number of a seed's check, above the seed's place in the checked letters.
	offsetBits = 5
	maxChecks  = 1 << 24
	// shortList is how many entries a lookup compares without asking where the list ends.
	// Reading past the end does no harm, as an entry counts only if its mark agrees.
	shortList = 8
)

// sown is a seed whose keys have been made.
type sown struct {
	value uint32
	// keysEnd is where its keys end in its spelling.
	keysEnd int32
}

// spelling is some seeds and their keys.
type spelling struct {
	keys  []uint32
	seeds []sown
}

func countKeys(spellings []spelling) (keys int) {
	for _, s := range spellings {
		keys += len(s.keys)
	}
	return keys
}

func seedValue(check int32, offset int) uint32 {
	return uint32(check)<<offsetBits | uint32(offset)
}

func newLists(spellings []spelling, q, checks int) lists {
	keys := countKeys(spellings)
	// Lists are longer where their starts would not fit the cache.
	bucketBits := max(1, min(bits.Len(uint(keys)), 15), bits.Len(uint(keys))-2)
	l := lists{
		starts:  hugepage.Make[uint32](1<<bucketBits + 1),
		entries: hugepage.Make[uint32](keys + shortList),
		gram:    gramMask(q), shift: uint32(32 - bucketBits), valueBits: uint32(bits.Len(uint(checks)) + offsetBits),
	}
	for _, s := range spellings {
		for _, key := range s.keys {
			l.starts[l.bucket(key)]++
		}
	}
	end := uint32(0)
	for bucket, n := range l.starts {
		end += n
		l.starts[bucket] = end
	}
	for _, s := range spellings {
		l.fill(s)
	}
	return l
}

// fill puts each key's entry before the start of its list, and moves that start.
func (l *lists) fill(of spelling) {
	from, marks := int32(0), ^uint32(0)<<l.valueBits
	for _, s := range of.seeds {
		for _, key := range of.keys[from:s.keysEnd] {
			start := &l.starts[l.bucket(key)]
			*start--
			l.entries[*start] = key*markHash&marks | s.value
		}
		from = s.keysEnd
	}
}

func (l *lists) bucket(key uint32) uint32 { return key * listHash >> (l.shift & 31) }

// lookup is a position that passed the bitmap, and what is left of its list.
type lookup struct {
	position       int32
	mark, from, to uint32
}

// lookUpPortable has a short loop for each load that may miss the cache, so that many misses overlap.
// It returns a sum of the loads that only fetch the lists, to keep them alive.
func (l *lists) lookUpPortable(lookups []lookup, positions []int32, text *planes.Planes) (touched uint32) {
	starts, entries := l.starts, l.entries
	lookups = lookups[:len(positions)]
	for i, position := range positions {
		lo, hi := text.At(int(position))
		key := (uint32(uint16(lo)) | uint32(hi)<<16) & l.gram
		lookups[i] = lookup{position: position, mark: key * markHash, from: l.bucket(key)}
	}
	for i := range lookups {
		list := (*[2]uint32)(starts[lookups[i].from:])
		lookups[i].from, lookups[i].to = list[0], list[1]
	}
	for i := range lookups {
		touched += entries[lookups[i].from] + entries[lookups[i].to]
	}
	return touched
}

// followPortable turns entries into candidates until it has at least room of them, and
// returns how many it has, and how many lookups it has finished.
func (l *lists) followPortable(candidates []band.Candidate, room int, lookups []lookup) (found, done int) {
	marks, entries := ^uint32(0)<<(l.valueBits&31), l.entries
	for done < len(lookups) && found < room {
		next := &lookups[done]
		position, mark, four, to := next.position, next.mark&marks, (*[4]uint32)(entries[next.from:]), (*[shortList]band.Candidate)(candidates[found:])
		agree := 0
		take := func(entry uint32) {
			to[agree&(shortList-1)] = band.Candidate{Position: position, Check: int32(entry ^ mark)}
			agree += int((uint64((entry^mark)&marks) - 1) >> 63)
		}
		take(four[0])
		take(four[1])
		take(four[2])
		take(four[3])
		next.from += 4
		found, done = found+agree, done+int((next.to-next.from-1)>>31)
	}
	for i, c := range candidates[:found] {
		candidates[i] = band.Candidate{Position: c.Position - c.Check&(1<<offsetBits-1), Check: c.Check >> offsetBits}
	}
	return found, done
}
