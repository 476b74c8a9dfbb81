package planes

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/oligrep/oligrep/internal/simd/simdtest"
)

func TestKernelsEncodeEveryByteAlike(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	letters := make([]byte, 64*64)
	for i := range letters {
		letters[i] = byte(random.Uint32())
	}
	want := make([]byte, len(letters)/4)
	encodePortable(want, want[len(want)/2:], letters)
	simdtest.Each(t, func(t *testing.T) {
		got := make([]byte, len(want))
		if encode(got, got[len(got)/2:], letters); !bytes.Equal(got, want) {
			t.Errorf("got %x, want %x", got, want)
		}
	})
}
