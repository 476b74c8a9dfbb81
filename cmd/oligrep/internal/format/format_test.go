package format

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"net/url"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

func example() *Row {
	return &Row{
		File: []byte("a b.fa"), SeqID: []byte("chr1"), Pattern: []byte("probe"),
		Start: 100, End: 112, Distance: 3, Minus: true,
		Upstream: []byte("cc"), Matched: []byte("GATAAGCAGGTC"), Downstream: []byte("t"),
		CIGAR: []byte("3=1X1=1D4=1I2="), Aligned: []byte("GATTACAGGCTC"),
	}
}

func TestRows(t *testing.T) {
	want := map[string]string{
		"tsv":   "chr1\tprobe\t-\t101\t112\t3\tGATAAGCAGGTC\t3=1X1=1D4=1I2=\tcc\tt\ta b.fa\n",
		"csv":   "chr1,probe,-,101,112,3,GATAAGCAGGTC,3=1X1=1D4=1I2=,cc,t,a b.fa\n",
		"bed":   "chr1\t100\t112\tprobe\t3\t-\tcc\tt\ta b.fa\n",
		"gff3":  "chr1\toligrep\tnucleotide_motif\t101\t112\t3\t-\t.\tName=probe;distance=3;matched=GATAAGCAGGTC;cigar=3%3D1X1%3D1D4%3D1I2%3D;upstream=cc;downstream=t;file=a b.fa\n",
		"sam":   "probe\t16\tchr1\t101\t255\t2=1I4=1D1=1X3=\t*\t0\t0\tGAGCCTGTAATC\t*\tNM:i:3\tXD:i:3\tXU:Z:cc\tXW:Z:t\tXF:Z:a b.fa\n",
		"jsonl": `{"seq_id":"chr1","pattern":"probe","strand":"-","start":101,"end":112,"distance":3,"matched":"GATAAGCAGGTC","cigar":"3=1X1=1D4=1I2=","upstream":"cc","downstream":"t","file":"a b.fa"}` + "\n",
		"fasta": ">chr1:101-112(-) pattern=probe distance=3 upstream=2 downstream=1 file=a b.fa\nccGATAAGCAGGTCt\n",
		"pretty": "chr1:101-112(-)  probe  distance 3  a b.fa\n" +
			"  pattern     GATTA-CAGGCTC\n" +
			"              ||| | |||| ||\n" +
			"  sequence  ccGATAAGCAGG-TCt\n\n",
	}
	row, buffer := example(), make([]byte, 0, 1024)
	for _, name := range Names() {
		f := New(name, Options{WithFile: true, WithFlanks: true})
		if got := string(f.AppendRow(nil, row)); got != want[name] {
			t.Errorf("%s:\n got %q\nwant %q", name, got, want[name])
		}
		if n := testing.AllocsPerRun(10, func() { f.AppendRow(buffer, row) }); n > 0 && !raceEnabled {
			t.Errorf("%s allocates %v times a row", name, n)
		}
	}
}

func TestColourMarksErrorsAndChangesNoText(t *testing.T) {
	coloured := string(New("pretty", Options{Colour: true}).AppendRow(nil, example()))
	stripped := strings.NewReplacer(bold, "", red, "", dim, "", plain, "").Replace(coloured)
	if want := string(New("pretty", Options{}).AppendRow(nil, example())); stripped != want || strings.Count(coloured, red) != 3 {
		t.Errorf("got %q", coloured)
	}
}

func TestLongAlignmentsWrap(t *testing.T) {
	letters := bytes.Repeat([]byte("A"), 2*prettyWidth)
	drawing := string(new(Options).AppendDrawing(nil, &Row{Matched: letters, Aligned: letters, CIGAR: []byte("160=")}))
	if n := strings.Count(drawing, "  sequence  "+string(letters[:prettyWidth])+"\n"); n != 2 || strings.Count(drawing, "\n") != 8 {
		t.Errorf("got\n%s", drawing)
	}
}

func TestSAMCountsDegenerateLettersAsEdits(t *testing.T) {
	row := &Row{Matched: []byte("gANCCu"), Aligned: []byte("GRNT"), CIGAR: []byte("3=2N1=")}
	if got := string(New("sam", Options{}).AppendRow(nil, row)); !strings.HasSuffix(got, "\tNM:i:2\tXD:i:0\n") {
		t.Errorf("got %q", got)
	}
}

func TestFields(t *testing.T) {
	for _, c := range []struct{ text, tsv, csv string }{
		{"515F", "515F", "515F"},
		{"a\tb\n", `a\tb\n`, "\"a\tb\n\""},
		{`5" end`, `"5"" end"`, `"5"" end"`},
		{"a;b,c", "a;b,c", `"a;b,c"`},
		{"=1+1", "'=1+1", "'=1+1"},
		{"-35box", "-35box", "'-35box"},
		{"@SUM(A1)", "'@SUM(A1)", "'@SUM(A1)"},
		{"\x1b[2J", `\x1B[2J`, "\"\x1b[2J\""},
	} {
		if got := string(AppendTSV(nil, []byte(c.text))); got != c.tsv {
			t.Errorf("TSV of %q is %s, want %s", c.text, got, c.tsv)
		}
		if got := string(AppendCSV(nil, []byte(c.text))); got != c.csv {
			t.Errorf("CSV of %q is %s, want %s", c.text, got, c.csv)
		}
	}
}

// No name may add a line or a field, and the formats that can hold any text give it back.
func FuzzNamesStayText(f *testing.F) {
	for _, name := range []string{"a\tb", "x\ny", `q"r`, "a;b=c,d%", "=1", "@HD", "*", "µ\\", "\xff"} {
		f.Add(name)
	}
	f.Fuzz(func(t *testing.T, name string) {
		row := example()
		row.SeqID, row.Pattern, row.File = []byte(name), []byte(name), []byte(name)
		for _, format := range slices.DeleteFunc(Names(), func(n string) bool { return n == "csv" }) {
			render := New(format, Options{WithFile: true}).AppendRow
			got, clean := render(nil, row), render(nil, example())
			for _, separator := range []string{"\t", "\n"} {
				if bytes.Count(got, []byte(separator)) != bytes.Count(clean, []byte(separator)) {
					t.Errorf("%s: %q", format, got)
				}
			}
		}
		if fields, err := csv.NewReader(bytes.NewReader(New("csv", Options{}).AppendRow(nil, row))).Read(); err != nil || len(fields) != 8 {
			t.Errorf("CSV gave %q, %v", fields, err)
		}
		var back string
		if err := json.Unmarshal(AppendJSON(nil, row.Pattern), &back); err != nil || utf8.ValidString(name) && back != name {
			t.Errorf("JSON gave %q, %v", back, err)
		}
		if back, err := url.PathUnescape(string(AppendGFFValue(nil, row.Pattern))); err != nil || name != "" && back != name {
			t.Errorf("GFF3 gave %q, %v", back, err)
		}
	})
}

func TestSAMWriterPutsTheHeaderFirst(t *testing.T) {
	const stream = "@HD\tVN:1.6\np\t0\ta\n@SQ\tSN:a\tLN:5\nq\t0\tb\n@SQ\tSN:b\tLN:7\n"
	for size := 1; size <= len(stream); size++ {
		var out strings.Builder
		w := newSAMWriter(&out)
		for piece := range slices.Chunk([]byte(stream), size) {
			if _, err := w.Write(piece); err != nil {
				t.Fatal(err)
			}
		}
		if err := w.finish(); err != nil || out.String() != "@HD\tVN:1.6\n@SQ\tSN:a\tLN:5\n@SQ\tSN:b\tLN:7\np\t0\ta\nq\t0\tb\n" {
			t.Fatalf("in writes of %d bytes: %q, %v", size, out.String(), err)
		}
		if _, err := w.Write([]byte("@SQ\tSN:a\tLN:9\n")); err == nil {
			t.Fatal("a repeated name was accepted")
		}
	}
}
