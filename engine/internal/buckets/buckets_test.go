package buckets

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSortEqualsTheLibrary(t *testing.T) {
	var sorter Sorter[int]
	rng := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		limit, items := rng.IntN(1<<rng.IntN(20)), make([]int, rng.IntN(200))
		for i := range items {
			items[i] = rng.IntN(10 * (limit + 1))
		}
		want := slices.Sorted(slices.Values(items))
		if got := sorter.Sort(items, limit, func(x *int) int { return *x / 10 }, cmp.Compare); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}
