package seqio_test

import (
	"bytes"
	"compress/gzip"
	"io"
	"testing"

	"github.com/biogo/hts/bam"
	"github.com/biogo/hts/sam"

	"github.com/oligrep/oligrep/internal/seqio"
	"github.com/oligrep/oligrep/internal/seqio/seqtest"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// bamSample returns BAM from another writer than ours, and the same inflated.
func bamSample(t testing.TB) (packed, inflated []byte) {
	const text = "@SQ\tSN:one\tLN:99\n@SQ\tSN:two\tLN:99\n" +
		"plus\t0\tone\t1\t60\t5M\t*\t0\t0\tACGTN\tABCDE\tNM:i:0\n" +
		"plus\t256\tone\t9\t0\t5M\t*\t0\t0\tACGTN\tABCDE\n" +
		"minus\t16\ttwo\t1\t60\t2S3M\t*\t0\t0\tAACGR\tABCDE\n" +
		"minus\t2064\ttwo\t9\t60\t2M3H\t*\t0\t0\tAA\tAB\n" +
		"bare\t4\t*\t0\t0\t*\t*\t0\t0\tGG\t*\n"
	var out bytes.Buffer
	r := must(sam.NewReader(bytes.NewBufferString(text)))
	w := must(bam.NewWriter(&out, r.Header(), 1))
	for records := sam.NewIterator(r); records.Next(); {
		if err := w.Write(records.Record()); err != nil {
			t.Fatal(err)
		}
	}
	w.Close()
	return out.Bytes(), must(io.ReadAll(must(gzip.NewReader(bytes.NewReader(out.Bytes())))))
}

func TestBAMGivesEachReadOnceAsSequenced(t *testing.T) {
	want := []seqtest.Record{
		{Header: "plus", Letters: "ACGTN", Quality: "ABCDE"},
		{Header: "minus", Letters: "YCGTT", Quality: "EDCBA"},
		{Header: "bare", Letters: "GG", Quality: "!!"},
	}
	packed, inflated := bamSample(t)
	for size := range 60 {
		for _, data := range [][]byte{packed, inflated} {
			a := expect(t, stream(data), seqio.Options{ChunkSize: size, KeepQuality: true, KeepRaw: true}, want)
			if !bytes.Equal(a.Raw, seqtest.FASTQ(want, 0)) {
				t.Fatalf("as FASTQ it is %q", a.Raw)
			}
		}
	}
}

func TestBAMMayEndOnlyBetweenRecords(t *testing.T) {
	_, inflated := bamSample(t)
	accepted := 0
	for n := 1; n <= len(inflated); n++ {
		if _, err := read(stream(bgzf(inflated[:n])), seqio.Options{}); err == nil {
			accepted++
		}
	}
	if accepted != 6 {
		t.Errorf("%d lengths were accepted, want the header's and five records'", accepted)
	}
}
