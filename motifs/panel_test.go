package motifs

import (
	"fmt"
	"strings"
	"testing"
)

func named(names string) *Panel {
	panel := new(Panel)
	for name := range strings.FieldsSeq(names) {
		panel.Patterns = append(panel.Patterns, Pattern{Name: name, Text: "ACGT"})
	}
	return panel
}

func TestPairingByName(t *testing.T) {
	for names, want := range map[string]string{
		"a-F a-R a-P":     "a[0] [1] [2]",
		"a_rev x a_fw":    "a[2] [0]",
		"a.F b.F b.R a.R": "a[0] [3] | b[1] [2]",
		"s_x_7_LEFT s_x_7_LEFT_alt0 s_x_7_RIGHT_2": "s_x_7[0 1] [2]",
		"E_Sarbeco_F1 E_Sarbeco_R2 E_Sarbeco_P1":   "E_Sarbeco[0] [1] [2]",
		"a_F1 a_R1 a_F2 a_R2":                      "a_1[0] [1] | a_2[2] [3]",
		"a_F1 a_F2 a_F3 a_R1":                      "a[0 1 2] [3]",
		"N1F N1R actinF actinR":                    "N1[0] [1] | actin[2] [3]",
		"EGF EGR 515F 806R a_F a_P F R":            "",
	} {
		_, got, _ := strings.Cut(summary(Join(named(names))), " | ")
		if got != want {
			t.Errorf("%s: got %q, want %q", names, got, want)
		}
	}
}

func TestJoin(t *testing.T) {
	file, err := Read(strings.NewReader(">a_F\nAA\n>a_R\nCC\n>b_R\nGG\n>x\nTT\n>x\nTA\n"), "f", Options{})
	if err != nil {
		t.Fatal(err)
	}
	before := summary(file)
	joined := Join(named("b_F a_P"), nil, file)
	if got, want := summary(joined), "b_F=ACGT a_P=ACGT a_F=AA a_R=CC b_R=GG x=TT x=TA | a[2] [3] [1] | b[0] [4]"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	if len(joined.Warnings) != 1 || joined.Format != "fasta" || summary(file) != before {
		t.Errorf("got warnings %q and format %q, and the file's panel is %s", joined.Warnings, joined.Format, summary(file))
	}
	if got := Join(file, named("b_R")).Warnings; len(got) != 2 || !strings.Contains(got[1], `"b_R" is used twice, first at f:5`) {
		t.Errorf("got warnings %q", got)
	}
}

func ExampleRead() {
	const sheet = "Name,Sequence,Scale,Purification\n" +
		"V4-F,GTG YCA GCM GCC GCG GTA A,25nm,STD\n" +
		"V4-R,/5Phos/GGACTACNVGGGTWTCTA*A*T,25nm,STD\n"
	panel, err := Read(strings.NewReader(sheet), "order.csv", Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, pattern := range panel.Patterns {
		fmt.Println(pattern.Origin, pattern.Name, pattern.Text)
	}
	fmt.Println(panel.Pairs[0].Name, panel.Pairs[0].Forward, panel.Pairs[0].Reverse)
	// Output:
	// order.csv:2 V4-F GTGYCAGCMGCCGCGGTAA
	// order.csv:3 V4-R GGACTACNVGGGTWTCTAAT
	// V4 [0] [1]
}
