package format

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestAppendIntEqualsStrconv(t *testing.T) {
	numbers, rng := []int64{math.MinInt64, -1, math.MaxInt64}, rand.New(rand.NewPCG(1, 1))
	for n := range int64(10_000) {
		numbers = append(numbers, n, n*10_000, n*10_001, n*100_000_000, rng.Int64()>>rng.IntN(63))
	}
	for _, n := range numbers {
		if got, want := string(AppendInt([]byte("a"), "=", n)), "a="+strconv.FormatInt(n, 10); got != want {
			t.Fatalf("got %s, want %s", got, want)
		}
	}
}
