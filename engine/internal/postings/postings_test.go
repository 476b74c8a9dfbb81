package postings

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/oligrep/oligrep/engine/internal/filter/filtertest"
)

func TestEveryEntryIsListedUnderItsKey(t *testing.T) {
	const keyBits = 9
	rng := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{0, 1, 2, 100, 5000} {
		entries, want := make([]Entry, n), map[uint32][]uint32{}
		for i := range entries {
			e := Entry{rng.Uint32N(1 << keyBits), uint32(i)}
			entries[i], want[e.Key] = e, append(want[e.Key], e.Value)
		}
		values := NewValues(entries, keyBits)
		bitmap, lists := NewTwoLevel(entries)
		for key := range uint32(1 << keyBits) {
			if got := slices.Sorted(slices.Values(values.Bucket(key))); !slices.Equal(got, want[key]) {
				t.Fatalf("of %d entries, key %d has %v, want %v", n, key, got, want[key])
			}
			if bitmap.Has(key) != (len(want[key]) > 0) {
				t.Fatalf("of %d entries, the bitmap is wrong about key %d", n, key)
			}
		}
		for _, e := range entries {
			if !slices.Contains(lists.Bucket(e.Key), e) {
				t.Fatalf("of %d entries, %v is not in its bucket", n, e)
			}
		}
	}
}

func TestSpellExpandsClassesUpToTheLimit(t *testing.T) {
	const upperCase = 0x5f
	speller := Speller{Codes: MaskedCodes(filtertest.Text.Classes, upperCase), Shifts: []uint8{16, 8, 0}}
	for _, c := range []struct {
		pattern string
		limit   int
		want    []string
		ok      bool
	}{
		{"bag", 1, []string{"BAG"}, true},
		{"b@g", 6, []string{"B@G", "BAG", "BEG", "BIG", "BOG", "BUG"}, true},
		{"b@g", 5, nil, false},
		{"b-g", 5, nil, true},
	} {
		keys, ok := speller.Spell(filtertest.Text.Spell(c.pattern), c.limit)
		var got []string
		for _, key := range keys {
			got = append(got, string([]byte{byte(key >> 16), byte(key >> 8), byte(key)}))
		}
		if slices.Sort(got); ok != c.ok || !slices.Equal(got, c.want) {
			t.Errorf("%s within %d: got %v, %v", c.pattern, c.limit, got, ok)
		}
	}
}
