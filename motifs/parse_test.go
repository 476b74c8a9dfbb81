package motifs

import (
	"strings"
	"testing"

	"github.com/oligrep/oligrep/internal/syntax"
)

var goodArguments = map[string]string{
	"ACGT":                    "ACGT",
	"gauIac":                  "gauIac",
	"GTGyCAGCmGCC":            "GTGyCAGCmGCC",
	"a=b = ACGT ":             "a=b=ACGT",
	"\x01=ACGT":               "ACGT",
	"=ACGT":                   "ACGT",
	"TTGACAN{15,19}TATAAT":    "TTGACAN{15,19}TATAAT",
	"^GATC":                   "^GATC",
	"$F(AAA|CC)A?T[^A]#<NGG>": "$F(AAA|CC)A?T[^A]#<NGG>",
	"GATTACAGG*CTCGATTA+CA":   "GATTACAGG*CTCGATTA+CA",
	"A*C{0,}G*T":              "A*C{0,}G*T",

	"5'-ACG TAC-3'":               "ACGTAC",
	"5′–ACG\u00a0TAC\u200b–3′":    "ACGTAC",
	"5’ − ACG‐TAC‑GG — 3’":        "ACGTACGG",
	"5-ACGTAC-3":                  "ACGTAC",
	"3'-AACG-5'":                  "GCAA",
	"5'-TTGACAN{15,19}TATAAT-3'":  "TTGACAN{15,19}TATAAT",
	"AC(A/G)T[A/C/T]":             "AC[AG]T[ACT]",
	"FAM-$P-BHQ1":                 "$P",
	"5'-6-FAM-$P-BHQ-1-3'":        "$P",
	"VIC-$P-MGB-NFQ":              "$P",
	"Texas Red-$P-BHQ-2":          "$P",
	"ACG TAC GTA MGB":             "ACGTACGTA",
	"[6FAM]$P[TAM]":               "$P",
	"(VIC)$P(TAMRA)":              "$P",
	"FAM-ACGT-ZEN-ACGT-IBFQ":      "ACGTACGT",
	"/56-FAM/ACG/ZEN/TA/3IABkFQ/": "ACGTA",
	"/5Phos/A*C*G+T":              "ACGT",
	"AC/iBiodT/G/ideoxyI/A":       "ACTGNA",
	"/5Me-dC/AG/3InvdT/":          "CAG",
	"ACGTrAGC/3SpC3/":             "ACGTAGC",
	"rArCrGrU":                    "ACGU",
	"mA*mC*rGrUdTdT/3Phos/":       "ACGUTT",
	"mA*mC*rGrU":                  "ACGU",
	"+A+CGT":                      "ACGT",

	"GG^CC":                    "GGCC",
	"CATG^":                    "CATG",
	"CTCTTC(1/4)":              "CTCTTC",
	"CCGC(-3/-1)":              "CCGC",
	"(8/13)GACNNNNNNTGG(12/7)": "GACNNNNNNTGG",
}

func TestParse(t *testing.T) {
	for arg, want := range goodArguments {
		pattern, err := Parse(expand(arg), Options{})
		if got := summary(&Panel{Patterns: []Pattern{pattern}}); err != nil || got != expand(want) {
			t.Errorf("%s: got %s, %v; want %s", arg, got, err, want)
		}
	}
}

func TestParseRefusesWhatItCannotRead(t *testing.T) {
	for arg, want := range map[string]string{
		"":            "empty",
		"a=":          `pattern "a": the pattern is empty`,
		"A*C*G*T":     "oligo ACGT",
		"$F*T":        "{0,}",
		"ACGTrACGT":   "ACGTRACGT",
		"$PTAMRA":     "quencher",
		"AC/iFoo/GT":  "unknown modification /iFoo/",
		"3'-A{3}C-5'": "5' to 3'",
		"MboI=^GATC":  "MboI cuts",
	} {
		if _, err := Parse(expand(arg), Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", arg, err, want)
		}
	}
}

// Cleaning must not make a pattern of something that is none.
func TestParseLeavesMistakesToTheCompiler(t *testing.T) {
	for _, arg := range []string{"ACGT--AC", "AC[A-G]T", "ACGXT", "ACGTA/GACGT", "FOO-ACGT", "ACGT_R", "ACGT3"} {
		pattern, err := Parse(arg, Options{})
		if err != nil {
			t.Fatal(err)
		}
		if _, err := syntax.Parse(pattern.Text, 0); err == nil {
			t.Errorf("%s became the pattern %s", arg, pattern.Text)
		}
	}
}

func FuzzParse(f *testing.F) {
	for arg := range goodArguments {
		f.Add(expand(arg), uint8(0))
	}
	f.Fuzz(func(t *testing.T, arg string, choice uint8) {
		opts := fuzzOptions(choice)
		pattern, err := Parse(arg, opts)
		if err != nil {
			return
		}
		if pattern.Name == "" || pattern.Text == "" {
			t.Fatalf("incomplete pattern %+v", pattern)
		}
		plain := strings.Trim(arg, "ACGT") == ""
		if plain && pattern.Text != arg {
			t.Fatalf("%s became %s", arg, pattern.Text)
		}
	})
}
