package motifs

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/oligrep/oligrep/alphabet"
)

// The 16S primers 515F and 806R, and a probe between them. Cases write them as $F, $R and $P.
var expand = strings.NewReplacer("$F", "GTGYCAGCMGCCGCGGTAA", "$R", "GGACTACNVGGGTWTCTAAT", "$P", "TACGGAGGGTGCAAGCGTTA").Replace

// summary writes a panel as "name=text/errors ... | pair@pool[forward][reverse][probes]min-max ...".
func summary(panel *Panel) string {
	var words []string
	for _, p := range panel.Patterns {
		word := p.Name + "=" + p.Text
		if p.Name == p.Text {
			word = p.Text
		}
		if p.MaxErrors != nil {
			word += fmt.Sprint("/", *p.MaxErrors)
		}
		words = append(words, word)
	}
	for _, p := range panel.Pairs {
		word := strings.TrimSuffix(p.Name+"@"+p.Pool, "@") + strings.TrimSuffix(fmt.Sprint(p.Forward, p.Reverse, p.Probes), " []")
		if p.MinLength+p.MaxLength > 0 {
			word += fmt.Sprintf(" %d-%d", p.MinLength, p.MaxLength)
		}
		words = append(words, "|", word)
	}
	return strings.Join(words, " ")
}

func reference(chrom string) ([]byte, error) {
	if chrom != "chr" {
		return nil, fmt.Errorf("no record %q", chrom)
	}
	return []byte("AACCGGTTacgtAAAACCCC"), nil
}

var (
	protein = Options{Alphabet: alphabet.Protein}
	prosite = Options{Syntax: "prosite"}
)

var goodFiles = []struct {
	name, file string
	opts       Options
	format     string
	want       string
	// warnings holds a part of each warning, with newlines between.
	warnings string
}{
	{name: "FASTA", file: ";note\n>a first\nACGT\nAC GT\n\n> b\n# note\nacgu\n>\nGGCC", format: "fasta", want: "a=ACGTACGT b=acgu GGCC"},
	{name: "FASTA pairs", file: ">n1-F\n$F\n>n1-P\nFAM-$P-TAMRA\n>n1-R\n$R\n", format: "fasta", want: "n1-F=$F n1-P=$P n1-R=$R | n1[0] [2] [1]"},
	{name: "one name twice", file: ">a\nACGT\n>a\nGGCC\n", format: "fasta", want: "a=ACGT a=GGCC", warnings: `f:3: the name "a" is used twice, first at f:1`},
	{name: "stop codon", file: ">a\nMKVL*\n", opts: protein, format: "fasta", want: "a=MKVL", warnings: "stop codon"},
	{name: "fuzznuc", file: ">a <mismatch=1>\n[AC]{G}N(2,4)\nT\n>b\n<AC>\n", opts: prosite, format: "fasta", want: "a=[AC][^G]N{2,4}T/1 b=^AC$"},

	{name: "list", file: "# primers\n$F\n\n$R  # reverse\nNA\n", format: "list", want: "$F $R NA"},
	{name: "list of patterns", file: "TTGACAN{15,19}TATAAT\nGATTA#GGCTC\n^GATC\n(CAG){3,}\nGAT+ACA\n", format: "list",
		want: "TTGACAN{15,19}TATAAT GATTA#GGCTC ^GATC (CAG){3,} GAT+ACA"},
	{name: "list of pasted primers", file: "5'-ACG TAC GTA C-3'\nGGA\u00a0TTA\u00a0CAG\n5' ACGTACGT 3'\nFAM-ACG TAC GGA-MGB\n", format: "list",
		want: "ACGTACGTAC GGATTACAG ACGTACGT ACGTACGGA"},
	{name: "list with a header", file: "sequence\n$F\n", format: "list", want: "$F"},
	{name: "list with a title", file: "My new list, May 2020\n$F\n$R\n", format: "list", want: "$F $R", warnings: "f:1: skipped a row above"},
	{name: "bad first pattern is kept", file: "XXQQ\n$F\n", format: "list", want: "XXQQ $F"},
	{name: "proteins as DNA are kept", file: "MKVLEEQ\nPEELF\n", format: "list", want: "MKVLEEQ PEELF"},
	{name: "declared list", file: "ACGTACGTAC GGTTAACCGG\n", opts: Options{Format: "list"}, format: "list", want: "ACGTACGTACGGTTAACCGG"},
	{name: "peptides", file: "PEPTIDE\nMKVL\n", opts: protein, format: "list", want: "PEPTIDE MKVL"},
	{name: "text", file: "a b,c\n#d\n", opts: Options{Alphabet: alphabet.Text}, format: "list", want: "a b,c #d"},

	{name: "TSV", file: "a\t$F\nb\t$R\n", format: "table", want: "a=$F b=$R"},
	{name: "name last", file: "$F,a\n$R,b\n", format: "table", want: "a=$F b=$R"},
	{name: "names in IUPAC letters", file: "KRAS $F\nGATA $R\nMYC $P\n", format: "table", want: "KRAS=$F GATA=$R MYC=$P"},
	{name: "names that are titles", file: "forward $F\nreverse $R\n", format: "table", want: "forward=$F reverse=$R"},
	{name: "name and triplets", file: "p1 ACG TAC GTA CG\np2 5'-GGA TTA CAG-3'\n", format: "table", want: "p1=ACGTACGTACG p2=GGATTACAG"},
	{name: "title and other columns", file: "Primers for 16S;;\n\nTm;Sequence (5’→3’);Primer name;max_errors\n60,5;$F;\"a;\"\"b\";2\n;;;\n58,1;$R;c;\n",
		format: "table", want: `a;"b=$F/2 c=$R`, warnings: "f:1: skipped a row above"},
	{name: "commented header", file: "#seq\tid\tmax_errors\n$F\t7\t0\n", format: "table", want: "7=$F/0"},
	{name: "separator line", file: "sep=;\nname;sequence\na,b;$F\n", format: "table", want: "a,b=$F"},
	{name: "unknown header", file: "Bezeichnung,Abfolge\na,$F\n", format: "table", want: "a=$F", warnings: "f:1: skipped"},
	{name: "titles with blanks", file: "Primer name  Primer sequence\na  $F\n", format: "table", want: "a=$F", warnings: "f:1: skipped"},
	{name: "cell of two lines", file: "name,sequence\n\"a\nb\",\"ACGT\nACGT\"\nTotal,\n", format: "table", want: "a b=ACGTACGT", warnings: "f:5: skipped a row without"},
	{name: "unquoted repeat", file: "name,motif\na,TTGACAN{15,19}TATAAT\nb,ACGTACGTACGTACGTA*C\n", format: "table", want: "a=TTGACAN{15,19}TATAAT b=ACGTACGTACGTACGTA*C"},
	{name: "footnote", file: "Table 1. Primers that gave data\nPrimer\tSequence\n515F\t$F\n* N, any base\n", format: "table", want: "515F=$F",
		warnings: "f:1: skipped\nf:4: skipped"},
	{name: "arguments", file: "a=$F\nb=$R\n", format: "list", want: "a=$F b=$R"},
	{name: "mixed separators", file: "a\t$F $R\n", format: "table", want: "a=$F$R", warnings: "f:1: joined two sequences"},
	{name: "melting points", file: "a,$F,$R,60.1,59.8\n", format: "pairs", want: "a_F=$F a_R=$R | a[0] [1]"},
	{name: "numbered row", file: "a,$F\n#2,$R\n", format: "table", want: "a=$F", warnings: "f:2: skipped a row that starts with #"},
	{name: "product column", file: "name,primer,amplicon sequence\na,$F,$F$P\n", format: "table", want: "a=$F", warnings: "column 3 holds sequences too"},
	{name: "pools", file: "name\tpool\tseq\tlength\ns_1_LEFT\tA\t$F\t19\ns_1_RIGHT\tA\t$R\t20\n", format: "table", want: "s_1_LEFT=$F s_1_RIGHT=$R | s_1@A[0] [1]"},
	{name: "direction column", file: "Gene,Direction,Sequence\nrrs,Forward,$F\n,Reverse,$R\n", format: "table", want: "rrs_F=$F rrs_R=$R | rrs[0] [1]"},
	{name: "protein table", file: "NAME,SEQUENCE\nKRAS,MTEYKLVV\n", opts: protein, format: "table", want: "KRAS=MTEYKLVV"},
	{name: "PROSITE table", file: "ZF C-x(2,4)-C\nER [KRH]-D-E-L>.\n", opts: Options{Alphabet: alphabet.Protein, Syntax: "prosite"}, format: "table",
		want: "ZF=CX{2,4}C ER=[KRH]DEL$"},

	{name: "order sheet", file: "Name,Sequence,Scale,Purification\na,A*C*G*T+A,25nm,STD\nb,rArCGT,25nm,STD\n", format: "vendor", want: "a=ACGTA b=ACGT"},
	{name: "order sheet without header", file: "a\tACGT*A\t25nm\tSTD\n", format: "vendor", want: "a=ACGTA"},
	{name: "plate", file: "A1,a,ACGTACGT*A\nA2,b,$F\nA3,,\n", format: "vendor", want: "a=ACGTACGTA b=$F", warnings: "f:3: skipped"},
	{name: "dye columns", file: "a VIC $P TAMRA\nb VIC $F MGB\n", format: "table", want: "a=$P b=$F"},
	{name: "declared vendor", file: ">a\nA*C*G*T\n", opts: Options{Format: "vendor"}, format: "fasta", want: "a=ACGT"},

	{name: "pair table", file: "v4\t$F\t$R\n", format: "pairs", want: "v4_F=$F v4_R=$R | v4[0] [1]"},
	{name: "ipcress", file: "ACTB $F $R 200 1,400\n", format: "pairs", want: "ACTB_F=$F ACTB_R=$R | ACTB[0] [1] 200-1400"},
	{name: "unnamed pair", file: "$F\t$R\n", format: "pairs", want: "pair1_F=$F pair1_R=$R | pair1[0] [1]"},
	{name: "pair header", file: "Reverse primer,Probe,Forward name,Forward primer,Forward Tm,Assay,Pool,Max length\n$R,$P,515F,$F,60,v4,2,400\n,,x,$F,60,v5,2,\n",
		format: "pairs", want: "515F=$F v4_R=$R v4_P=$P x=$F | v4@2[0] [1] [2] 0-400", warnings: `f:3: "v5" lacks`},
	{name: "declared pairs", file: "$F $R $P\n", opts: Options{Format: "pairs"}, format: "pairs", want: "pair1_F=$F pair1_R=$R pair1_P=$P | pair1[0] [1] [2]"},
	{name: "declared table", file: "GATA ACGTACGT\n", opts: Options{Format: "table"}, format: "table", want: "GATA=ACGTACGT"},

	{name: "primer.bed", format: "bed",
		file: "# v3\nc\t1\t9\tmy_x_1_LEFT_1\t1\t+\t$F\tpw=1;gc=2\nc\t1\t9\tmy_x_1_RIGHT_alt5\t1\t-\t$R\nc\t1\t9\tmy_x_01_LEFT_2\t1\t+\tACGT\nc\t1\t9\tmy_x_1_PROBE\t1\t-\t$P",
		want: "my_x_1_LEFT_1=$F my_x_1_RIGHT_alt5=$R my_x_01_LEFT_2=ACGT my_x_1_PROBE=$P | my_x_1@1[0 2] [1] [3]"},
	{name: "segments", format: "bed",
		file: "c 1 9 s_1_LEFT 1 + AA\nd 1 9 s_1_LEFT_1 2 + CC\nd 1 9 s_1_RIGHT_1 2 - GG\nc 1 9 s_1_RIGHT 1 - TT\n",
		want: "s_1_LEFT=AA s_1_LEFT_1=CC s_1_RIGHT_1=GG s_1_RIGHT=TT | c:s_1@1[0] [3] | d:s_1@2[1] [2]"},
	{name: "six columns", file: "track name=x\nchr\t0\t5\ts_1_LEFT\t1\t+\nchr\t10\t20\ts_1_RIGHT\t1\t-\n", opts: Options{Reference: reference}, format: "bed",
		want: "s_1_LEFT=AACCG s_1_RIGHT=GGGGTTTTAC | s_1@1[0] [1]", warnings: "f:1: skipped"},
	{name: "five columns", file: "chr\t0\t5\ts_1_LEFT\ts_1\nchr\t10\t20\ts_1_RIGHT\ts_1\n", opts: Options{Reference: reference}, format: "bed",
		want: "s_1_LEFT=AACCG s_1_RIGHT=GGGGTTTTAC | s_1@s_1[0] [1]"},

	{name: "enzymes", file: "HaeIII GG^CC\nMboI ^GATC\nEarI CTCTTC(1/4)\nBamHI G^GATC_C\nCviJI RGCY\n", format: "enzymes", want: "HaeIII=GGCC MboI=GATC EarI=CTCTTC BamHI=GGATCC CviJI=RGCY"},
	{name: "enzymes without cuts", file: "BamHI GGATCC\nHindIII AAGCTT\nAatI RGCY\n", format: "table", want: "BamHI=GGATCC HindIII=AAGCTT AatI=RGCY"},
	{name: "EMBOSS enzymes", file: "# name pattern len\nAciI\tccgc\t4\t2\t0\t1\t3\t0\t0\nMboI\tGATC\t4\t2\t0\t-1\t4\t0\t0\n", format: "enzymes", want: "AciI=ccgc MboI=GATC"},
}

func TestReadGoodFiles(t *testing.T) {
	for _, c := range goodFiles {
		for encoding, encode := range encodings {
			t.Run(c.name+"/"+encoding, func(t *testing.T) {
				panel, err := Read(bytes.NewReader(encode(expand(c.file))), "f", c.opts)
				if err != nil {
					t.Fatal(err)
				}
				if got, want := summary(panel), expand(c.want); got != want || panel.Format != c.format {
					t.Errorf("got  %s: %s\nwant %s: %s", panel.Format, got, c.format, want)
				}
				want := strings.FieldsFunc(c.warnings, func(r rune) bool { return r == '\n' })
				if !slices.EqualFunc(panel.Warnings, want, strings.Contains) {
					t.Errorf("warnings %q, want %q", panel.Warnings, want)
				}
			})
		}
	}
}

var encodings = map[string]func(string) []byte{
	"plain": func(s string) []byte { return []byte(s) },
	"CR":    func(s string) []byte { return []byte(strings.ReplaceAll(s, "\n", "\r")) },
	"Windows": func(s string) []byte {
		return []byte("\ufeff" + strings.ReplaceAll(s, "\n", "\r\n"))
	},
	"UTF-16LE": func(s string) []byte { return toUTF16("\ufeff"+s, 0, 8) },
	"UTF-16BE": func(s string) []byte { return toUTF16(s, 8, 0) },
	"gzip":     func(s string) []byte { return append(gzipped(s[:2]), gzipped(s[2:])...) },
}

func toUTF16(text string, firstShift, secondShift int) (data []byte) {
	for _, unit := range utf16.Encode([]rune(text)) {
		data = append(data, byte(unit>>firstShift), byte(unit>>secondShift))
	}
	return data
}

func gzipped(text string) []byte {
	var data bytes.Buffer
	w, _ := gzip.NewWriterLevel(&data, gzip.NoCompression)
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	return data.Bytes()
}

func TestReadWindows1252(t *testing.T) {
	panel, err := Read(strings.NewReader("\xdf-actin,5\x92\x96ACG\xa0TAC\x963\x92\n"), "f", Options{})
	if err != nil || summary(panel) != "ß-actin=ACGTAC" || len(panel.Warnings) != 1 {
		t.Errorf("got %+v, %v", panel, err)
	}
}

var badFiles = []struct {
	file string
	opts Options
	want string
}{
	{file: "", want: "f: no patterns"},
	{file: "# nothing\n", want: "f: no patterns"},
	{file: "name,sequence\n", want: "f: no patterns"},
	{file: "one,1\ntwo,2\n", want: "f:1: no column holds patterns"},
	{file: ">a\n>b\nACGT\n", want: `f:1: "a" has no sequence`},
	{file: ">a <mismatch=x>\nACGT\n", want: "f:1: <mismatch=x>"},
	{file: "ACGT\n", opts: Options{Format: "fasta"}, want: "f:1: expected a FASTA header"},
	{file: "ACGT\n", opts: Options{Format: "csv"}, want: "unknown pattern format"},
	{file: "ACGT\n", opts: Options{Syntax: "perl"}, want: "unknown pattern syntax"},
	{file: "@r\nACGT\n+\nIIII\n", want: "FASTQ"},
	{file: "<!DOCTYPE html>\n", want: "web page"},
	{file: "\xd0\xcf\x11\xe0\xa1", want: "Excel"},
	{file: "ACGT\nAC\x00GT\n", want: "line 2 holds a NUL"},
	{file: "\xff\xfeA\x00C", want: "cut short"},
	{file: "a,$F\nb,/5Foo/$R\n", want: "f:2: unknown modification /5Foo/"},
	{file: "name,sequence\na,$F*T\n", want: "--pattern-format vendor"},
	{file: "MboI ^GATC\n", want: "--pattern-format enzymes"},
	{file: "TTGACA # TATAAT\n", want: "f:1: the # starts a comment"},
	{file: "$F $R\n", want: "--pattern-format pairs"},
	{file: "GATA,ACGTACGT\n", want: "--pattern-format table"},
	{file: "p1 ACGTACGTAC GGTTAACCGG\n", want: "blocks of ten"},
	{file: "a,$F,$P,$R\n", want: "columns 2 and 3 both hold patterns"},
	{file: "name,sequence,sequence\na,$F,$R\n", want: "columns 2 and 3 both hold patterns"},
	{file: "a,$F\n", opts: Options{Format: "pairs"}, want: "two columns"},
	{file: "a $F\nb $R\n16S rRNA $P\n", want: "f:3: "},
	{file: "p1 $F\np2 $R\np3 $P AC\n", want: "f:3: "},
	{file: "p1 $F\np2 $R\n$P\n", want: "f:3: "},
	{file: "ACG TAC GTA\nACGT ACGT ACGT\n", want: "f:2: "},
	{file: "$P GTAC\n", want: "f:1: "},
	{file: strings.Repeat("$F\n", 200) + "ACTB $R\n", want: "f:201: "},
	{file: "name,sequence\na,$F\nb,STD\n", want: "f:3: STD is a dye or a purification"},
	{file: "name,sequence\na,$F\nb,,$R\n", want: "f:3: "},
	{file: strings.Repeat("a,$F\n", 200) + "b,$F,$R\n", want: "f:201: "},
	{file: "a,$F\n\"b,$R\n\"c\",$P\n", want: "f:2: a quote is opened"},
	{file: "name,sequence,max_errors\na,$F,1.5\n", want: `f:2: max_errors is "1.5"`},
	{file: "name,sequence,max_errors\na,$F,-1\n", want: `f:2: max_errors is "-1"`},
	{file: "a $F $R 400 200\n", want: "f:1: the least length"},
	{file: "chr\t0\t5\ts_1_LEFT\t1\t+\n", want: "--primer-reference"},
	{file: "chr\t0\t21\ts_1_LEFT\t1\t+\n", opts: Options{Reference: reference}, want: "f:1: 0 to 21 is no stretch"},
	{file: "other\t0\t5\ts_1_LEFT\t1\t+\n", opts: Options{Reference: reference}, want: `f:1: primer reference: no record "other"`},
	{file: "c\t0\t5\ts_1_LEFT\t1\t+\tACGTA\nc\t7\n", want: "f:2: expected the columns"},
	{file: ">" + strings.Repeat("n", maxNameLength+1) + "\nACGT\n", want: "f:1: the name is longer than the limit"},
	{file: "a,$F" + strings.Repeat(",", 100_000), want: "f:1: the row has more than"},
	{file: ">genome\n" + strings.Repeat(strings.Repeat("ACGT", 25)+"\n", maxPatternLength/100+1), want: "f:1: the pattern is longer than the limit"},
}

func TestReadBadFiles(t *testing.T) {
	for _, c := range badFiles {
		panel, err := Read(strings.NewReader(expand(c.file)), "f", c.opts)
		if err == nil {
			t.Errorf("%.60q: got %.200s, want an error with %q", c.file, summary(panel), c.want)
		} else if !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.60q: got %q, want %q", c.file, err, c.want)
		}
	}
}

func TestReadRefusesCutGzip(t *testing.T) {
	data := gzipped("ACGT\nGGCC\n")
	for n := 2; n < len(data); n++ {
		if _, err := Read(bytes.NewReader(data[:n]), "f", Options{}); err == nil {
			t.Errorf("no error for the first %d of %d bytes", n, len(data))
		}
	}
}

func TestReadReturnsReadErrors(t *testing.T) {
	failure := errors.New("disk failed")
	_, err := Read(io.MultiReader(strings.NewReader("ACGT\n"), iotest.ErrReader(failure)), "f", Options{})
	if !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
}

func TestPatternCountIsLimited(t *testing.T) {
	b := builder{file: "f", panel: Panel{Patterns: make([]Pattern, maxPatterns-1, maxPatterns)}}
	if last, over := b.add(1, "", "ACGT", nil), b.add(2, "", "ACGT", nil); last != nil || over == nil {
		t.Errorf("the last pattern gave %v, and the next %v", last, over)
	}
}

func manyPatterns(n int, layout string) string {
	var file strings.Builder
	for i := range n {
		var bases [20]byte
		for j := range bases {
			bases[j] = "ACGT"[uint64(i+1)*0x9e3779b97f4a7c15>>(2*j+24)&3]
		}
		fmt.Fprintf(&file, layout, i, bases[:])
	}
	return file.String()
}

func TestOriginsNameTheLine(t *testing.T) {
	panel, err := Read(strings.NewReader(manyPatterns(1000, ">g%d\n%s\n\n")), "dir/f.fa", Options{})
	if err != nil || len(panel.Patterns) != 1000 {
		t.Fatal(err)
	}
	for i, p := range panel.Patterns {
		if want := fmt.Sprint("dir/f.fa:", 3*i+1); p.Origin != want {
			t.Fatalf("got %q, want %q", p.Origin, want)
		}
	}
}

func TestWarningsAreSummarised(t *testing.T) {
	panel, err := Read(strings.NewReader(strings.Repeat("ACGT\n", 100)), "f", Options{})
	if err != nil || len(panel.Warnings) != 11 || !strings.HasPrefix(panel.Warnings[10], "89 more") {
		t.Errorf("got %+v, %v", panel, err)
	}
}

func BenchmarkRead(b *testing.B) {
	for _, c := range []struct{ name, layout string }{
		{"fasta", ">guide%d\n%s\n"}, {"list", "%[2]s\n"}, {"table", "guide%d\t%s\n"},
	} {
		for _, n := range []int{100, 10_000, 100_000} {
			b.Run(fmt.Sprint(c.name, "/", n), func(b *testing.B) {
				file := manyPatterns(n, c.layout)
				for b.Loop() {
					if _, err := Read(strings.NewReader(file), "guides.txt", Options{}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

func FuzzRead(f *testing.F) {
	for i, c := range goodFiles {
		f.Add(expand(c.file), uint8(0))
		f.Add(expand(c.file), uint8(i))
	}
	for _, c := range badFiles {
		f.Add(expand(c.file[:min(len(c.file), 200)]), uint8(0))
	}
	f.Fuzz(func(t *testing.T, file string, choice uint8) {
		panel, err := Read(strings.NewReader(file), "f", fuzzOptions(choice))
		if err != nil {
			if !strings.HasPrefix(err.Error(), "f") {
				t.Fatalf("the error does not name the file: %v", err)
			}
			return
		}
		for _, p := range panel.Patterns {
			if p.Name == "" || p.Text == "" || p.Origin == "" {
				t.Fatalf("incomplete pattern %+v", p)
			}
		}
		for _, pair := range panel.Pairs {
			if !pair.complete() || slices.Max(slices.Concat(pair.Forward, pair.Reverse, pair.Probes)) >= len(panel.Patterns) {
				t.Fatalf("bad pair %+v", pair)
			}
		}
	})
}

func fuzzOptions(choice uint8) Options {
	formats := append([]string{""}, Formats()...)
	return Options{
		Format:    formats[choice%8],
		Syntax:    []string{"", "prosite"}[choice/8%2],
		Alphabet:  alphabet.Alphabet(choice / 16 % 3),
		Reference: reference,
	}
}
