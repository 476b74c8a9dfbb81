package report

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/format"
)

const (
	header         = "seq_id\tpattern\tstrand\tstart\tend\tdistance\tmatched\tcigar\n"
	headerWithFile = "seq_id\tpattern\tstrand\tstart\tend\tdistance\tmatched\tcigar\tfile\n"
	ampliconHeader = "seq_id\tpair\tstrand\tstart\tend\tlength\tforward\treverse\tforward_distance\treverse_distance\n"
	twoHits        = header + "chr1\tp,1\t+\t5\t8\t0\tACGT\t4=\nchr2\té\t-\t11\t14\t1\tACCT\t2=1X1=\n"
)

// build adds the results as a.tsv, b.tsv and so on.
func build(t *testing.T, options Options, results ...string) *Report {
	t.Helper()
	options.SeveralFiles = len(results) > 1
	r := New(options)
	for i, text := range results {
		if err := r.Add(fmt.Sprintf("%c.tsv", 'a'+i), strings.NewReader(text)); err != nil {
			t.Fatal(err)
		}
	}
	return r
}

func render(t *testing.T, r *Report) []byte {
	t.Helper()
	var page bytes.Buffer
	if err := r.WriteHTML(&page); err != nil {
		t.Fatal(err)
	}
	return page.Bytes()
}

func expect[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %+v, want %+v", what, got, want)
	}
}

func TestEveryFormGivesTheSamePage(t *testing.T) {
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(twoHits)
	if err != nil {
		t.Fatal(err)
	}
	rows := strings.SplitAfter(twoHits, "\n")
	want := render(t, build(t, Options{}, twoHits))
	for name, text := range map[string]string{
		"CRLF":        strings.ReplaceAll(twoHits, "\n", "\r\n"),
		"CR":          strings.ReplaceAll(twoHits, "\n", "\r"),
		"BOM":         "\ufeff" + twoHits,
		"Latin-1":     strings.ReplaceAll(twoHits, "é", "\xe9"),
		"UTF-16":      utf16,
		"no last end": strings.TrimSpace(twoHits),
		"title":       "Run 7\n\n" + twoHits + "\t\t\n\n",
		"joined":      header + rows[1] + "\ufeff" + header + rows[2],
		"semicolons":  strings.ReplaceAll(twoHits, "\t", ";"),
		"CSV": "Pattern,SEQ_ID,strand,start,end,distance,matched,cigar,note\n" +
			"\"p,1\",chr1,+,5.0,8,0,ACGT,4=,\"two\nlines\"\né,chr2,-,11,14,1,ACCT,2=1X1=,\n",
		"JSON": `{"seq_id":"chr1","pattern":"p,1","strand":"+","start":5,"end":8,"distance":0,"matched":"ACGT","cigar":"4="}
			{"seq_id":"chr2","pattern":"\u00e9","strand":"-","start":11,"end":14,"distance":1,"matched":"ACCT","cigar":"2=1X1=","file":null}`,
	} {
		r := New(Options{})
		if err := r.Add(name, iotest.OneByteReader(strings.NewReader(text))); err != nil {
			t.Error(err)
		} else if !bytes.Equal(render(t, r), want) {
			t.Errorf("%s gives another page", name)
		}
	}
}

func TestNamesComeBackAsTheyWereWritten(t *testing.T) {
	names := []string{`5" end`, `"q"`, "=1+1", "-35box", "@SUM(A1)", "a;b,c", "'tis"}
	for _, kind := range []string{"tsv", "csv", "jsonl"} {
		writer := format.New(kind, format.Options{})
		results := []byte(writer.Header)
		for _, name := range names {
			results = writer.AppendRow(results, &format.Row{SeqID: []byte(name), Pattern: []byte(name), End: 4})
		}
		expect(t, kind, build(t, Options{Patterns: names}, string(results)).patterns.names, names)
	}
}

func TestErrorsNameFileLineAndCause(t *testing.T) {
	for text, want := range map[string]string{
		">chr1\nACGT\n":                                       "in:1: not results of locate or amplicon",
		"c\tp\t+\t5\t8\t0\tACGT\t4=\n" + twoHits:              "in:1: not results of locate or amplicon",
		"seq_id,pattern,strand,start,end\n":                   "in:1: no distance column",
		"start\t" + header:                                    "in:1: two start columns",
		twoHits + "c\tp\t+\t5":                                "in:4: 4 columns, but the header has 8",
		header + "c\tp\t?\t5\t8\t0\tACGT\t4=":                 `in:2: strand is "?"`,
		header + "c\tp\t+\t0\t8\t0\tACGT\t4=":                 `in:2: start is "0"`,
		header + "\nc\tp\t+\t5\t4\t0\tACGT\t4=":               `in:3: end is "4"`,
		header + "c\tp\t+\t5\t8\t0\tACGT\t2=1":                `in:2: cigar is "2=1"`,
		"seq_id,pattern,strand,start,end,distance\n\"c,p\n\n": "in:2: a quote is not closed",
		`{"seq_id":`:                            "in:1: not a JSON object",
		header + strings.Repeat("A", maxLine+1): "in:2: a line of more than 16 MiB",
	} {
		if err := New(Options{}).Add("in", strings.NewReader(text)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	cut := io.MultiReader(strings.NewReader(twoHits), iotest.ErrReader(io.ErrUnexpectedEOF))
	if err := New(Options{}).Add("in", cut); !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("a failed read gave %v", err)
	}
	if err := build(t, Options{}, twoHits).Add("in", strings.NewReader(ampliconHeader)); err == nil {
		t.Error("hits and products were mixed")
	}
	if err := New(Options{SampleBy: ByFile}).Add("in", strings.NewReader(twoHits)); err == nil {
		t.Error("samples came from a file column that is not there")
	}
}

func TestWhatASampleIs(t *testing.T) {
	withFile := headerWithFile + "chr1\tp\t+\t5\t8\t0\tACGT\t4=\tx.fa\n"
	for _, c := range []struct {
		options       Options
		results, want []string
	}{
		{Options{}, []string{twoHits}, []string{"chr1", "chr2"}},
		{Options{}, []string{twoHits, header, ""}, []string{"a.tsv", "b.tsv", "c.tsv"}},
		{Options{}, []string{withFile, headerWithFile}, []string{"x.fa", "b.tsv"}},
		{Options{Samples: []string{"y.fa", "x.fa"}}, []string{withFile, headerWithFile}, []string{"y.fa", "x.fa"}},
		{Options{SampleBy: ByRecord}, []string{withFile, twoHits}, []string{"chr1", "chr2"}},
		{Options{SampleBy: ByResult}, []string{withFile}, []string{"a.tsv"}},
	} {
		expect(t, fmt.Sprintf("%+v", c.options), build(t, c.options, c.results...).samples.names, c.want)
	}
}

func TestErrorsByPosition(t *testing.T) {
	p := build(t, Options{}, header+
		"c\tp\t+\t1\t8\t0\tacgtacgt\t8=\n"+
		"c\tp\t+\t1\t8\t1\tACTTACGT\t2=1X5=\n"+
		"c\tp\t-\t1\t8\t1\tACGAACGT\t3=1X4=\n"+
		"c\tp\t-\t1\t8\t2\tGGTACGGT\t1=1I5=1D1=\n").patterns.items[0]
	fromFivePrime := slices.Clone(p.Oligos[0].Positions)
	slices.Reverse(fromFivePrime)
	expect(t, "positions", fromFivePrime, []position{
		{Letter: '*'}, {Letter: 'C', Missing: 1}, {Letter: 'G', Mismatch: 1}, {Letter: 'T', Mismatch: 1},
		{Letter: 'A'}, {Letter: 'C'}, {Letter: 'G'}, {Letter: 'T', Extra: 1},
	})
	expect(t, "hits with a 3' error", p.ThreePrime, 2)
	expect(t, "distances", p.Oligos[0].Distances, []int{1, 2, 1})
}

func TestManyHitsStayBounded(t *testing.T) {
	const crowded, reads = 70_000, maxSamples + 500
	var results strings.Builder
	results.WriteString(header)
	for i := range crowded {
		fmt.Fprintf(&results, "chr\tp\t+\t%d\t%d\t%d\t\t\n", 1+100*i, 20+100*i, 2-i/(crowded-1))
	}
	for i := range reads {
		fmt.Fprintf(&results, "read%d\tp\t-\t1\t20\t0\t\t\n", i)
	}
	r := build(t, Options{}, results.String())
	expect(t, "samples", len(r.samples.names), maxSamples+1)
	expect(t, "crowded cell", r.samples.items[0].cells, []cell{{hits: 65535, best: 1}})
	expect(t, "pooled cell", r.samples.items[maxSamples].cells, []cell{{hits: 501}})
	expect(t, "hits off the map", r.tracks.omitted, reads+1-maxTracks)

	track := r.tracks.list[0]
	var want [2][binsPerStrand]bin
	for i := range crowded {
		b := &want[0][100*i/65536]
		*b = bin{b.hits + 1, 2 - i/(crowded-1)}
	}
	expect(t, "bin width", track.BinWidth, 65536)
	expect(t, "bins", *track.bins, want)
	if size := len(render(t, r)); size > 1<<20 {
		t.Errorf("the page has %d bytes", size)
	}
}
