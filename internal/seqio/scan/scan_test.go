package scan

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/oligrep/oligrep/internal/simd/simdtest"
)

func stripPlainly(text []byte) (letters []byte, read int) {
	for read, b := range text {
		switch {
		case strings.IndexByte(" \t\n\v\f\r", b) >= 0:
		case b < '!' || b > '~' || b == '>' || b == ';':
			return letters, read
		default:
			letters = append(letters, b)
		}
	}
	return letters, len(text)
}

func TestStripTreatsEveryByteRightlyAnywhere(t *testing.T) {
	simdtest.Each(t, func(t *testing.T) {
		rng := rand.New(rand.NewPCG(1, 1))
		for round := range 256 * 40 {
			text := make([]byte, 1+rng.IntN(500))
			spaces := 1 + rng.IntN(70)
			for i := range text {
				if text[i] = "ACGTn!~"[rng.IntN(7)]; rng.IntN(spaces) == 0 {
					text[i] = "\n\n\r \t"[rng.IntN(5)]
				}
			}
			text[rng.IntN(len(text))] = byte(round)
			want, wantRead := stripPlainly(text)
			got, read := Strip([]byte("kept"), text, StopAt('>', ';'))
			if string(got) != "kept"+string(want) || read != wantRead {
				t.Fatalf("%q gave %q after %d bytes, want %q after %d", text, got, read, want, wantRead)
			}
		}
	})
}

func TestTakeStopsAtTheFirstUnusualRecord(t *testing.T) {
	unusual := []string{
		"@r\nAC\n+\nI\n", "@r\nAC\n+\nIII\n", "@r\nA C\n+\nIII\n", "@r\nACG\n+\nI I\n", "@r\nAC\nGT\n+\nIIII\n",
		"@r\rAC\r+\rII\r", "@r\n+\n+\nI\n", "@r\n@\n+\nI\n", "@r\nAC\n-\nII\n", "@r\nAC\n+\nII\n\n", "@r\nA\x80\n+\nII\n",
	}
	simdtest.Each(t, func(t *testing.T) {
		rng := rand.New(rand.NewPCG(2, 2))
		for round := range 10 * len(unusual) {
			var text []byte
			var want Reads
			for range rng.IntN(600) {
				letters, end := bytes.Repeat([]byte{"ACGT"[rng.IntN(4)]}, rng.IntN(200)), []string{"\n", "\r\n"}[rng.IntN(2)]
				want.Letters = append(want.Letters, letters...)
				want.Ends, want.Starts = append(want.Ends, int32(len(want.Letters))), append(want.Starts, int32(len(text)))
				header := strings.Repeat("é\t", rng.IntN(40))
				lines := []string{"@" + header, string(letters), "+" + header[:rng.IntN(2)*len(header)], strings.Repeat("@", len(letters)), ""}
				text = append(text, strings.Join(lines, end)...)
			}
			var got Reads
			next := got.Take(slices.Concat(text, []byte(unusual[round%len(unusual)]+strings.Repeat("@r\nA\n+\nI\n", 30))), 0)
			if next != len(text) || !bytes.Equal(got.Letters, want.Letters) || !slices.Equal(got.Ends, want.Ends) || !slices.Equal(got.Starts, want.Starts) {
				t.Fatalf("round %d: took %d records up to %d, want %d up to %d", round, len(got.Ends), next, len(want.Ends), len(text))
			}
		}
	})
}

func TestLineEndsAtAnyDensity(t *testing.T) {
	simdtest.Each(t, func(t *testing.T) {
		rng := rand.New(rand.NewPCG(2, 2))
		for range 400 {
			text, want, every := make([]byte, rng.IntN(9000)), []int32{7}, 1+rng.IntN(1+rng.IntN(100))
			for i := range text {
				if text[i] = 'a'; rng.IntN(every) == 0 {
					text[i], want = '\n', append(want, int32(i), int32(i+1))
				}
			}
			for range min(rng.IntN(3), len(want)/2) {
				if end := &want[1+2*rng.IntN(len(want)/2)]; *end > 0 && text[*end-1] == 'a' && text[*end] == '\n' {
					*end--
					text[*end] = '\r'
				}
			}
			at := rng.IntN(2*len(text) + 1)
			isASCII := at >= len(text) || text[at] != 'a'
			if !isASCII {
				text[at] = '\n' | 0x80
			}
			if got, gotASCII := AppendLineEnds([]int32{7}, text); !slices.Equal(got, want) || gotASCII != isASCII {
				t.Fatalf("%q: got %v, %v; want %v, %v", text, got, gotASCII, want, isASCII)
			}
		}
	})
}
