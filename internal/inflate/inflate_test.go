package inflate

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"sync"
	"testing"

	"github.com/klauspost/compress/flate"
)

var (
	smallSamples = sync.OnceValue(func() []sample { return samples(400) })
	largeSamples = sync.OnceValue(func() []sample { return samples(70_000) })
)

func TestBlock(t *testing.T) {
	eachPath(t, func(t *testing.T) {
		var d Decoder
		for _, s := range slices.Concat(samples(0), smallSamples(), largeSamples()) {
			got := make([]byte, len(s.text))
			if err := d.Block(got, s.deflated); err != nil || !bytes.Equal(got, s.text) {
				t.Fatalf("%s, %d bytes: wrong text, error %v", s.name, len(s.text), err)
			}
		}
	})
}

func TestBlockOfWrongSize(t *testing.T) {
	eachPath(t, func(t *testing.T) {
		var d Decoder
		for _, s := range smallSamples() {
			for size, want := range map[int]error{0: errTooLong, len(s.text) - 1: errTooLong, len(s.text) + 1: errTooShort} {
				if err := d.Block(make([]byte, size), s.deflated); !errors.Is(err, want) {
					t.Fatalf("%s, %d bytes into %d: got %v, want %v", s.name, len(s.text), size, err, want)
				}
			}
		}
	})
}

func TestBlockCutAtEveryByte(t *testing.T) {
	eachPath(t, func(t *testing.T) {
		var d Decoder
		for some := range slices.Chunk(smallSamples(), 3) {
			s := some[0]
			dst := make([]byte, len(s.text))
			for cut := range s.deflated {
				if err := d.Block(dst, s.deflated[:cut]); !errors.Is(err, io.ErrUnexpectedEOF) {
					t.Fatalf("%s, cut at %d of %d: got %v", s.name, cut, len(s.deflated), err)
				}
			}
		}
	})
}

// The careful decoder gives the right text alone, so wrong tables might otherwise cost only time.
func TestFastLoopSeldomStopsOnSequence(t *testing.T) {
	writer, _ := flate.NewWriter(nil, flate.BestCompression)
	for _, text := range [][]byte{fasta(seeded(9), 50_000), fastq(seeded(9), 50_000)} {
		deflated := deflate(writer, text)
		eachPath(t, func(t *testing.T) {
			loop, stops := chooseLoop(), 0
			if loop == nil {
				t.Skip("this path uses the library")
			}
			counted := func(t *tables, dst, src []byte, at, bit int) (int, int) {
				stops++
				return loop(t, dst, src, at, bit)
			}
			withLoop(counted, func() {
				if err := new(Decoder).Block(make([]byte, len(text)), deflated); err != nil || stops > len(text)/200 {
					t.Errorf("%d stops in %d bytes, error %v", stops, len(text), err)
				}
			})
		})
	}
}

// checkAgainstLibrary requires Block to accept just the streams that klauspost/compress does,
// and to give the same text.
func checkAgainstLibrary(t *testing.T, d *Decoder, deflated []byte) {
	t.Helper()
	want, wantErr := io.ReadAll(flate.NewReader(bytes.NewReader(deflated)))
	got := make([]byte, len(want))
	if wantErr != nil {
		got = make([]byte, len(want)+1000) // The fast loop needs room to reach the fault.
	}
	err := d.Block(got, deflated)
	if wantErr != nil && (err == nil || errors.Is(err, errTooShort)) {
		t.Fatalf("%x: accepted, but the library says %v", deflated, wantErr)
	}
	if wantErr == nil && (err != nil || !bytes.Equal(got, want)) {
		t.Fatalf("%x: wrong text, error %v", deflated, err)
	}
}

func flipBit(data []byte, bit int) []byte {
	data = slices.Clone(data)
	data[bit/8] ^= 1 << (bit % 8)
	return data
}

func TestBlockWithFlippedBits(t *testing.T) {
	eachPath(t, func(t *testing.T) {
		var d Decoder
		rng := seeded(1)
		for _, s := range smallSamples() {
			checkAgainstLibrary(t, &d, s.deflated)
			for range 25 {
				checkAgainstLibrary(t, &d, flipBit(s.deflated, rng.IntN(8*len(s.deflated))))
			}
		}
	})
}

func FuzzBlock(f *testing.F) {
	for _, s := range smallSamples() {
		f.Add(s.deflated)
	}
	f.Fuzz(func(t *testing.T, deflated []byte) {
		eachPath(t, func(t *testing.T) { checkAgainstLibrary(t, new(Decoder), deflated) })
	})
}
