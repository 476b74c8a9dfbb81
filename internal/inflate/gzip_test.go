package inflate

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/klauspost/compress/gzip"
)

const plainHeader = "\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\x03"

// member wraps a sample as a gzip member.
func (s sample) member(header string) []byte {
	member := binary.LittleEndian.AppendUint32(append([]byte(header), s.deflated...), crc32.ChecksumIEEE(s.text))
	return binary.LittleEndian.AppendUint32(member, uint32(len(s.text)))
}

// fullHeader has every optional field.
func fullHeader() string {
	header := []byte("\x1f\x8b\x08\x1f\x00\x00\x00\x00\x00\x03" + "\x0d\x00XY\x09\x00123456789" + "reads.fq\x00" + "a comment\x00")
	return string(binary.LittleEndian.AppendUint16(header, uint16(crc32.ChecksumIEEE(header))))
}

// A choppy reader reads a random number of bytes at a time.
type choppy struct {
	io.Reader
	rng  *rand.Rand
	most int
}

func (c choppy) Read(p []byte) (int, error) {
	return c.Reader.Read(p[:min(len(p), 1+c.rng.IntN(c.most))])
}

// readAll overwrites its buffer between reads, as a caller may.
func readAll(r io.Reader, buffer []byte) (text []byte, err error) {
	for err == nil {
		var n int
		n, err = r.Read(buffer)
		text = append(text, buffer[:n]...)
		clear(buffer[:n])
	}
	if errors.Is(err, io.EOF) {
		return text, nil
	}
	return text, err
}

func TestGzipWithReadsOfAnySize(t *testing.T) {
	var file, want []byte
	for _, s := range slices.Concat(largeSamples(), samples(0), smallSamples(), []sample{scramble(99, 1<<19)}) {
		file, want = append(file, s.member(plainHeader)...), append(want, s.text...)
	}
	buffer := make([]byte, 1<<18)
	eachPath(t, func(t *testing.T) {
		z := NewGzipReader(nil)
		for _, most := range []struct{ in, out int }{{1 << 20, 1 << 20}, {40, 3 * windowSize}, {5000, 100}} {
			z.Reset(choppy{bytes.NewReader(file), seeded(3), most.in})
			if got, err := readAll(choppy{z, seeded(4), most.out}, buffer); err != nil || !bytes.Equal(got, want) {
				t.Fatalf("reads of up to %+v: wrong text, error %v", most, err)
			}
		}
	})
}

func TestGzipIsAWellBehavedReader(t *testing.T) {
	text := fastq(seeded(5), 3*windowSize)
	file := gzipped(text, gzip.Header{Name: "reads.fq", Extra: make([]byte, 65535)})
	eachPath(t, func(t *testing.T) {
		source := iotest.DataErrReader(iotest.OneByteReader(bytes.NewReader(file)))
		if err := iotest.TestReader(NewGzipReader(source), text); err != nil {
			t.Fatal(err)
		}
	})
}

func TestGzipCutAtEveryByte(t *testing.T) {
	first, second := scramble(1, 300), scramble(2, 300)
	file := append(first.member(fullHeader()), second.member(plainHeader)...)
	text := slices.Concat(first.text, second.text)
	failure := errors.New("the disk failed")
	eachPath(t, func(t *testing.T) {
		z := NewGzipReader(nil)
		for cut := range len(file) + 1 {
			want := io.ErrUnexpectedEOF
			if cut == len(first.member(fullHeader())) || cut == len(file) {
				want = nil
			}
			z.Reset(bytes.NewReader(file[:cut]))
			if got, err := io.ReadAll(z); !errors.Is(err, want) || !bytes.HasPrefix(text, got) {
				t.Fatalf("cut at %d: got %d bytes and %v, want a prefix and %v", cut, len(got), err, want)
			}
			z.Reset(io.MultiReader(bytes.NewReader(file[:cut]), iotest.ErrReader(failure)))
			if _, err := io.ReadAll(z); !errors.Is(err, failure) {
				t.Fatalf("failure at %d: got %v", cut, err)
			}
		}
	})
}

func TestGzipFraming(t *testing.T) {
	s := scramble(3, 500)
	whole := string(s.member(plainHeader))
	flipped := func(at int) string { return string(flipBit([]byte(whole), 8*at)) }
	// A fixed block whose first symbol is a match, with room for the fast loop to take it.
	earlyMatch := plainHeader + "\x03\x02" + strings.Repeat("\x00", 100)
	cases := []struct {
		name, file string
		want       error
	}{
		{"every header field", string(s.member(fullHeader())), nil},
		{"one zero after", whole + "\x00", nil},
		{"many zeros after", whole + strings.Repeat("\x00", 2*inputSize), nil},
		{"a line end after", whole + "\n", errTrailing},
		{"text after", whole + ">record\nACGT\n", errTrailing},
		{"a member after zeros", whole + "\x00\x00" + whole, errTrailing},
		{"plain text", ">record\nACGT\n", errNotGzip},
		{"only zeros", "\x00\x00\x00", errNotGzip},
		{"unknown method", flipped(2), errHeader},
		{"reserved flag", whole[:3] + "\x20" + whole[4:], errHeader},
		{"wrong header CRC", string(s.member(strings.Replace(fullHeader(), "reads", "READS", 1))), errHeader},
		{"wrong CRC", flipped(len(whole) - 8), errChecksum},
		{"wrong length", flipped(len(whole) - 1), errLength},
		{"unknown kind of block", plainHeader + "\x07" + whole, errCorrupt},
		{"a match into the member before", whole + earlyMatch, errCorrupt},
	}
	eachPath(t, func(t *testing.T) {
		for _, c := range cases {
			z := NewGzipReader(strings.NewReader(c.file))
			got, err := io.ReadAll(z)
			if !errors.Is(err, c.want) || err == nil && !bytes.Equal(got, s.text) {
				t.Errorf("%s: got %d bytes and %v, want %v", c.name, len(got), err, c.want)
			}
			if _, again := z.Read(make([]byte, 1)); err != nil && !errors.Is(again, err) {
				t.Errorf("%s: the next read gave %v", c.name, again)
			}
		}
	})
}

func TestGzipNeverMisreadsAFlippedBit(t *testing.T) {
	text := fasta(seeded(6), 400)
	file := gzipped(text, gzip.Header{})
	eachPath(t, func(t *testing.T) {
		z := NewGzipReader(nil)
		for bit := range 8 * len(file) {
			z.Reset(bytes.NewReader(flipBit(file, bit)))
			if got, err := io.ReadAll(z); err == nil && !bytes.Equal(got, text) {
				t.Fatalf("bit %d: wrong text and no error", bit)
			}
		}
	})
}

func FuzzGzip(f *testing.F) {
	for i, s := range smallSamples() {
		f.Add(append(s.member(fullHeader()), s.member(plainHeader)...), uint16(i*i))
	}
	f.Fuzz(func(t *testing.T, file []byte, most uint16) {
		var want []byte
		var wantErr error
		withLoop(nil, func() { want, wantErr = io.ReadAll(NewGzipReader(bytes.NewReader(file))) })
		eachPath(t, func(t *testing.T) {
			z := NewGzipReader(choppy{bytes.NewReader(file), seeded(7), 1 + int(most)})
			got, err := readAll(z, make([]byte, 1+int(most)))
			if (err == nil) != (wantErr == nil) || err == nil && !bytes.Equal(got, want) {
				t.Fatalf("got %d bytes and %v, want %d and %v", len(got), err, len(want), wantErr)
			}
		})
	})
}

func BenchmarkGzip(b *testing.B) {
	for name, text := range map[string][]byte{"fasta": fasta(seeded(8), 4<<20), "fastq": fastq(seeded(8), 4<<20)} {
		file, buffer := gzipped(text, gzip.Header{}), make([]byte, 1<<18)
		for path, loop := range map[string]fastLoop{"active": chooseLoop(), "portable": decodePortable, "library": nil} {
			b.Run(name+"/"+path, func(b *testing.B) {
				b.SetBytes(int64(len(text)))
				withLoop(loop, func() {
					for range b.N {
						if _, err := io.CopyBuffer(struct{ io.Writer }{io.Discard}, NewGzipReader(bytes.NewReader(file)), buffer); err != nil {
							b.Fatal(err)
						}
					}
				})
			})
		}
	}
}
