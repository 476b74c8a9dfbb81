package seqio_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/biogo/biogo/alphabet"
	bioio "github.com/biogo/biogo/io/seqio"
	"github.com/biogo/biogo/io/seqio/fasta"
	"github.com/biogo/biogo/io/seqio/fastq"
	"github.com/biogo/biogo/seq/linear"
	"golang.org/x/text/encoding/unicode"

	"github.com/oligrep/oligrep/internal/seqio"
	"github.com/oligrep/oligrep/internal/seqio/seqtest"
	"github.com/oligrep/oligrep/internal/simd/simdtest"
)

// errContract marks a chunk that breaks its promises, as opposed to an input that is refused.
var errContract = errors.New("bad chunk")

// assemble takes the reader's steps as a worker does, and parses every other block early.
func assemble(a *seqtest.Assembler, part seqio.Part) error {
	r := seqio.NewReader(part, a.Options)
	if err := r.Open(); err != nil {
		return err
	}
	defer r.Close()
	var b seqio.Buffer
	for last, early := false, true; !last; early = !early {
		last = r.Claim(&b)
		if b.Load(); early {
			r.ParseEarly(&b)
		}
		if err := r.Parse(&b); err != nil {
			return err
		}
		for c := range b.Chunks() {
			if err := a.Add(c); err != nil {
				return fmt.Errorf("%w: %w", errContract, err)
			}
		}
	}
	return nil
}

func read(in seqio.Input, options seqio.Options) (*seqtest.Assembler, error) {
	a := &seqtest.Assembler{Options: options}
	return a, assemble(a, seqio.Part{Input: in})
}

func stream(data []byte) seqio.Input { return seqio.Input{Name: "in", Reader: bytes.NewReader(data)} }

func expect(t *testing.T, in seqio.Input, options seqio.Options, want []seqtest.Record) *seqtest.Assembler {
	t.Helper()
	a, err := read(in, options)
	if err != nil {
		t.Fatalf("%+v: %v", options, err)
	}
	expectRecords(t, a, want)
	return a
}

func expectRecords(t *testing.T, a *seqtest.Assembler, want []seqtest.Record) {
	t.Helper()
	if !a.Options.KeepQuality {
		want = seqtest.WithoutQuality(want)
	}
	for i := range min(len(want), len(a.Records)) {
		if a.Records[i] != want[i] {
			t.Fatalf("%+v: record %d is %q, want %q", a.Options, i, a.Records[i], want[i])
		}
	}
	if len(a.Records) != len(want) {
		t.Fatalf("%+v: got %d records, want %d", a.Options, len(a.Records), len(want))
	}
}

func replace(old, with string) func([]byte) []byte {
	return func(text []byte) []byte { return bytes.ReplaceAll(text, []byte(old), []byte(with)) }
}

func encode(order unicode.Endianness, mark unicode.BOMPolicy) func([]byte) []byte {
	return func(text []byte) []byte {
		text, _ = unicode.UTF16(order, mark).NewEncoder().Bytes(text)
		return text
	}
}

var layouts = map[string]func([]byte) []byte{
	"clean":            slices.Clone[[]byte],
	"CRLF":             replace("\n", "\r\n"),
	"CR":               replace("\n", "\r"),
	"blank lines":      replace("\n", "\n\n"),
	"trailing blanks":  replace("\n", " \t\n"),
	"comments":         replace("\n>r", "\n; ACGT > a remark\n>r"),
	"indented":         replace("\n>r", "\n  >r"),
	"joined marks":     replace("\n>r", "\n\ufeff>r"),
	"no final newline": func(text []byte) []byte { return text[:len(text)-1] },
	"mark":             func(text []byte) []byte { return append([]byte("\ufeff"), text...) },
	"preamble":         func(text []byte) []byte { return append([]byte("\n;remark\n\n"), text...) },
	"UTF-16LE":         encode(unicode.LittleEndian, unicode.UseBOM),
	"UTF-16BE":         encode(unicode.BigEndian, unicode.UseBOM),
	"unmarked UTF-16":  encode(unicode.LittleEndian, unicode.IgnoreBOM),
}

func randomOptions(rng *rand.Rand) seqio.Options {
	return seqio.Options{
		Margin: rng.IntN(3) * rng.IntN(20), ChunkSize: []int{1, 7, 64, 333, 2000, 0}[rng.IntN(6)],
		WholeRecords: rng.IntN(6) == 0, KeepRaw: rng.IntN(6) == 0, KeepQuality: rng.IntN(3) == 0,
	}
}

// randomText returns FASTA or FASTQ and its records.
func randomText(rng *rand.Rand, count, length int) ([]byte, []seqtest.Record) {
	records, width := seqtest.Random(rng, 1+rng.IntN(count), length), []int{0, 0, 1, 60}[rng.IntN(4)]
	if rng.IntN(2) == 0 {
		return seqtest.FASTQ(records, width), records
	}
	return seqtest.FASTA(records, width), seqtest.WithoutQuality(records)
}

func TestEveryLayoutGivesTheCleanRecords(t *testing.T) {
	simdtest.Each(t, func(t *testing.T) {
		for name, layout := range layouts {
			t.Run(name, func(t *testing.T) {
				rng := rand.New(rand.NewPCG(1, 1))
				for range 60 {
					text, records := randomText(rng, 12, 400)
					expect(t, stream(layout(text)), randomOptions(rng), records)
				}
			})
		}
	})
}

func TestRawRecordsMakeUpTheFile(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range 200 {
		text, records := randomText(rng, 20, 300)
		text = layouts[[]string{"clean", "CRLF", "CR", "blank lines", "comments"}[rng.IntN(5)]](text)
		options := randomOptions(rng)
		options.KeepRaw = true
		if a := expect(t, stream(text), options, records); !bytes.Equal(a.Raw, text) {
			t.Fatalf("%+v: got %q, want %q", options, a.Raw, text)
		}
	}
}

func TestRawRecordsEndWithOneLineEndWhereverTheyAreCut(t *testing.T) {
	const record = ">a\nACGT  \nACGTACGT"
	records := []seqtest.Record{{Header: "a", Letters: "ACGTACGTACGT"}}
	for end, want := range map[string]string{"": "\n", "\n": "\n", "   ": "   \n", "\n   ": "\n", " \r\n\ufeff": " \r\n"} {
		for size := 1; size <= len(record+end); size++ {
			a := expect(t, stream([]byte(record+end)), seqio.Options{KeepRaw: true, ChunkSize: size}, records)
			if string(a.Raw) != record+want {
				t.Errorf("blocks of %d gave %q for %q", size, a.Raw, record+end)
			}
		}
	}
}

func TestAgreesWithBiogo(t *testing.T) {
	records := seqtest.Random(rand.New(rand.NewPCG(3, 3)), 200, 500)
	records = slices.DeleteFunc(records, func(r seqtest.Record) bool { return r.Letters == "" })
	fa, fq := seqtest.FASTA(records, 70), seqtest.FASTQ(records, 0)
	for text, reader := range map[string]bioio.Reader{
		string(fa): fasta.NewReader(bytes.NewReader(fa), linear.NewSeq("", nil, alphabet.DNAredundant)),
		string(fq): fastq.NewReader(bytes.NewReader(fq), linear.NewQSeq("", nil, alphabet.DNAredundant, alphabet.Sanger)),
	} {
		ours, err := read(stream([]byte(text)), seqio.Options{Margin: 9, ChunkSize: 1000})
		if err != nil {
			t.Fatal(err)
		}
		n := 0
		for theirs := bioio.NewScanner(reader); theirs.Next(); n++ {
			s := theirs.Seq()
			letters := make([]byte, s.Len())
			for i := range letters {
				letters[i] = byte(s.At(i).L)
			}
			if r := ours.Records[n]; strings.Fields(r.Header)[0] != s.Name() || r.Letters != string(letters) {
				t.Fatalf("record %d is %q, but biogo has %s: %s", n, r, s.Name(), letters)
			}
		}
		if n != len(ours.Records) {
			t.Errorf("got %d records, biogo %d", len(ours.Records), n)
		}
	}
}

func TestANoBreakSpaceIsWhiteSpace(t *testing.T) {
	r := seqio.NewReader(seqio.Part{Input: stream([]byte("> à\u00a0b\nAC\u00a0GT\n"))}, seqio.Options{})
	if err := r.Open(); err != nil {
		t.Fatal(err)
	}
	if c := must(r.Next()); string(c.ID(0)) != "à" || string(c.Letters) != "ACGT" {
		t.Errorf("got %q with %q", c.ID(0), c.Letters)
	}
}

func TestEstimatesAreNear(t *testing.T) {
	records := seqtest.Random(rand.New(rand.NewPCG(8, 8)), 100, 2000)
	var want int64
	for _, r := range records {
		want += 40 * int64(len(r.Letters))
	}
	for _, data := range [][]byte{seqtest.FASTA(records, 60), seqtest.FASTQ(records, 0), seqtest.Gzip(seqtest.FASTA(records, 60))} {
		inputs := slices.Repeat([]seqio.Input{{Name: seqtest.File(t, data)}}, 40)
		if got := seqio.EstimateLetters(inputs); got < want*2/3 || got > want*3/2 {
			t.Errorf("got %d, want about %d", got, want)
		}
	}
	if got := seqio.EstimateLetters([]seqio.Input{stream(nil)}); got != 0 {
		t.Errorf("a stream has %d letters", got)
	}
}

func TestEmptyInputsHaveNoRecords(t *testing.T) {
	empty, _ := seqtest.BGZF(nil, 1)
	for _, data := range [][]byte{nil, []byte("\n \n"), []byte("\ufeff"), []byte("\xff\xfe"), seqtest.Gzip(nil), empty} {
		expect(t, seqio.Input{Name: seqtest.File(t, data)}, seqio.Options{}, nil)
	}
}

func TestLongRecordsAreCutAndNumbered(t *testing.T) {
	long := strings.Repeat("ACGT", 50_000)
	records := []seqtest.Record{{Header: "0", Letters: long, Quality: long}, {Header: "1"}, {Header: "2", Letters: long, Quality: long}}
	for _, text := range [][]byte{seqtest.FASTA(records, 0), seqtest.FASTQ(records, 0)} {
		r := seqio.NewReader(seqio.Part{Input: stream(text)}, seqio.Options{Margin: 30, ChunkSize: 1000})
		err := r.Open()
		for err == nil {
			var c *seqio.Chunk
			if c, err = r.Next(); err == nil && (cap(c.Letters) > 3000 || string(c.ID(0)) != fmt.Sprint(c.FirstRecord)) {
				t.Fatalf("record %s has number %d and room for %d letters", c.ID(0), c.FirstRecord, cap(c.Letters))
			}
		}
		if !errors.Is(err, io.EOF) {
			t.Fatal(err)
		}
	}
}

func TestBadInputIsNamed(t *testing.T) {
	good := strings.Repeat("@r\nACGT\n+\nIIII\n", 50)
	for text, want := range map[string]string{
		good + "@x\nACGT\n+\nIIIII\n" + good:    `line 204: record "x" has 4 letters but another number of qualities`,
		good + "@x\nACGT\n+\nIII\n" + good:      `line 205: record "x" has 4 letters but another number of qualities`,
		good + "@x\nACGT\n+\nII":                `line 204: the file is cut off: record "x" has 4 letters but only 2 qualities`,
		good + "@x\nACGT\n" + good:              `line 203: record "x" has no '+' line`,
		good + "@x\nACGT\n+\nI\x00II\n":         `line 204: the control byte 0x00 in the qualities of record "x"`,
		good + ">x\nACGT\n":                     `line 201: expected '@' to start a FASTQ record, found '>'`,
		">a\r\nAC\r\nG\x00\x00":                 `line 3: the control byte 0x00 in the sequence of record "a"`,
		">a\rAC\rG\u2013T":                      `line 3: the non-ASCII byte 0xE2 in the sequence`,
		">a\nACGT>b\nACGT\n":                    `line 2: '>' inside the sequence of record "a"`,
		">" + strings.Repeat("x", 1<<22+1):      "line 1: a header or comment is longer than the limit of 4 MiB",
		"\nname,sequence\n":                     "line 2: not FASTA or FASTQ",
		"LOCUS       NC_001416":                 "GenBank",
		"<!DOCTYPE html>\n<html>":               "HTML",
		"PK\x03\x04\x14\x00[Content_Types].xml": "Word",
		"@HD\tVN:1.6\n":                         "SAM",
		"ACGTACGT\n":                            "without a header",
		"\x7fELF\x02\x00":                       "binary data",
	} {
		inputs := []seqio.Input{{Name: seqtest.File(t, []byte(text))}, {Name: seqtest.File(t, seqtest.Gzip([]byte(text)))}}
		for _, in := range inputs {
			for _, size := range []int{0, 50} {
				_, err := read(in, seqio.Options{ChunkSize: size})
				if err == nil || !strings.HasPrefix(err.Error(), in.Name+": ") || !strings.Contains(err.Error(), want) {
					t.Errorf("%.30q in blocks of %d: got %v, want %s", text, size, err, want)
				}
			}
		}
	}
}

func TestEveryCutInsideAReadIsAnError(t *testing.T) {
	const record = "@r 1\nACGT\n+r 1\n@III\n"
	for n := range 2 * len(record) {
		_, err := read(stream([]byte(record + record)[:n]), seqio.Options{})
		if whole := (n+1)%len(record) <= 1; (err == nil) != whole {
			t.Errorf("cut after %d bytes: %v", n, err)
		}
	}
}

func TestAFailedReadIsNotTheEnd(t *testing.T) {
	for _, cause := range []error{io.ErrUnexpectedEOF, errors.New("disk on fire")} {
		text := io.MultiReader(strings.NewReader(">a\n"+strings.Repeat("A", 1000)), iotest.ErrReader(cause))
		if _, err := read(seqio.Input{Reader: iotest.OneByteReader(text)}, seqio.Options{}); !errors.Is(err, cause) {
			t.Errorf("got %v, want %v", err, cause)
		}
	}
}
