//go:build linux || darwin

package inflate

import (
	"bytes"
	"os"
	"testing"

	"golang.org/x/sys/unix"
)

// fenced returns memory between two pages that fault when touched.
func fenced(t *testing.T) []byte {
	t.Helper()
	page := os.Getpagesize()
	all, err := unix.Mmap(-1, 0, 6*page, unix.PROT_NONE, unix.MAP_ANON|unix.MAP_PRIVATE)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = unix.Munmap(all) })
	inner := all[page : 5*page : 5*page]
	if err := unix.Mprotect(inner, unix.PROT_READ|unix.PROT_WRITE); err != nil {
		t.Fatal(err)
	}
	return inner
}

func TestBlockStaysWithinItsBuffers(t *testing.T) {
	input, output := fenced(t), fenced(t)
	atStart := func(memory []byte, n int) []byte { return memory[:n] }
	atEnd := func(memory []byte, n int) []byte { return memory[len(memory)-n:] }
	eachPath(t, func(t *testing.T) {
		var d Decoder
		rng := seeded(2)
		for _, s := range smallSamples() {
			for _, place := range []func([]byte, int) []byte{atStart, atEnd} {
				decode := func(size int, deflated []byte) ([]byte, error) {
					dst, src := place(output, size), place(input, len(deflated))
					copy(src, deflated)
					return dst, d.Block(dst, src)
				}
				if got, err := decode(len(s.text), s.deflated); err != nil || !bytes.Equal(got, s.text) {
					t.Fatalf("%s: wrong text, error %v", s.name, err)
				}
				for range 20 {
					_, noRoom := decode(rng.IntN(len(s.text)), s.deflated)
					_, cut := decode(len(s.text), s.deflated[:rng.IntN(len(s.deflated))])
					if noRoom == nil || cut == nil {
						t.Fatalf("%s: with too little room got %v, and cut short got %v", s.name, noRoom, cut)
					}
					// Damage may leave a valid stream, so only a fault can fail this.
					_, _ = decode(len(s.text), flipBit(s.deflated, rng.IntN(8*len(s.deflated))))
				}
			}
		}
	})
}
