package seqio_test

import (
	"bytes"
	"encoding/hex"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"github.com/oligrep/oligrep/internal/seqio"
	"github.com/oligrep/oligrep/internal/seqio/seqtest"
)

func bgzf(text []byte) []byte {
	packed, _ := seqtest.BGZF(text, 100)
	return packed
}

var compressors = map[string]func([]byte) []byte{
	"gzip": seqtest.Gzip,
	"BGZF": bgzf,
	"zstd": func(text []byte) []byte {
		z, _ := zstd.NewWriter(nil, zstd.WithEncoderConcurrency(1))
		return z.EncodeAll(text, nil)
	},
	"xz": func(text []byte) []byte {
		var packed bytes.Buffer
		z, _ := xz.WriterConfig{DictCap: 1 << 12}.NewWriter(&packed)
		_, _ = z.Write(text)
		z.Close()
		return packed.Bytes()
	},
}

// bzip2Sample is made by bzip2, as Go has no writer.
func bzip2Sample() ([]byte, []seqtest.Record) {
	packed, _ := hex.DecodeString("425a6839314159265359dfb508100000024f00001000012880040030002000310c0820627a8a70ed8625a578bb9229c28486fda84080")
	return packed, []seqtest.Record{{Header: "a", Letters: "ACGT"}, {Header: "b", Letters: "GGCC"}}
}

func eachCompression(t *testing.T, test func(t *testing.T, packed []byte, records []seqtest.Record)) {
	records := seqtest.Random(rand.New(rand.NewPCG(4, 4)), 4, 300)
	for name, compress := range compressors {
		t.Run(name, func(t *testing.T) { test(t, compress(seqtest.FASTA(records, 60)), records) })
	}
	t.Run("bzip2", func(t *testing.T) {
		packed, records := bzip2Sample()
		test(t, packed, records)
	})
}

func TestCompressionIsToldByContent(t *testing.T) {
	eachCompression(t, func(t *testing.T, packed []byte, records []seqtest.Record) {
		for _, options := range []seqio.Options{{}, {Margin: 5, ChunkSize: 40}} {
			expect(t, stream(packed), options, records)
			expect(t, seqio.Input{Name: seqtest.File(t, packed)}, options, records)
			expect(t, stream(slices.Concat(packed, packed)), options, slices.Concat(records, records))
			expect(t, stream(seqtest.Gzip(packed)), options, records)
			expect(t, stream(bgzf(packed)), options, records)
		}
	})
}

func TestGzipAndBGZFMayBeJoined(t *testing.T) {
	records := seqtest.Random(rand.New(rand.NewPCG(5, 5)), 20, 300)
	text := seqtest.FASTQ(records, 0)
	expect(t, stream(slices.Concat(bgzf(text), seqtest.Gzip(text))), seqio.Options{}, slices.Concat(records, records))
	expect(t, stream(slices.Concat(seqtest.Gzip(text), bgzf(text))), seqio.Options{}, slices.Concat(records, records))
}

func TestACutAtAnyByteIsAnError(t *testing.T) {
	eachCompression(t, func(t *testing.T, packed []byte, _ []seqtest.Record) {
		for n := 1; n < len(packed); n++ {
			if _, err := read(stream(packed[:n]), seqio.Options{ChunkSize: 256}); err == nil {
				t.Errorf("%d of %d bytes were accepted", n, len(packed))
			}
			if _, err := read(stream(slices.Concat(packed, packed[:n])), seqio.Options{ChunkSize: 256}); err == nil {
				t.Errorf("%d of %d bytes were accepted after a whole file", n, len(packed))
			}
		}
	})
}

func TestAChangedByteIsAnErrorOrHarmless(t *testing.T) {
	eachCompression(t, func(t *testing.T, packed []byte, records []seqtest.Record) {
		for at := range packed {
			changed := slices.Clone(packed)
			changed[at] ^= 4
			if a, err := read(stream(changed), seqio.Options{ChunkSize: 256}); err == nil {
				expectRecords(t, a, records)
			}
		}
	})
}
