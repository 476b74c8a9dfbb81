package seqio

import (
	"slices"
	"strings"
	"testing"
)

func TestParseRegion(t *testing.T) {
	for text, want := range map[string]Region{
		"chr1":                {"chr1", 0, openEnd},
		"chr1:5":              {"chr1", 4, openEnd},
		"chr1:5-":             {"chr1", 4, openEnd},
		"chr1:1,000-2,000":    {"chr1", 999, 2000},
		"gi:x":                {"gi:x", 0, openEnd},
		"HLA-A*01:01:7-7":     {"HLA-A*01:01", 6, 7},
		"{HLA-A*01:01}":       {"HLA-A*01:01", 0, openEnd},
		"{HLA-A*01:01}:1-100": {"HLA-A*01:01", 0, 100},
	} {
		if got, err := ParseRegion(text); got != want || err != nil {
			t.Errorf("%q gave %v, %v; want %v", text, got, err, want)
		}
	}
	for _, text := range []string{"", ":1-2", "a:0-5", "a:9-5", "a:1-2-3", "a:1-99999999999999999999"} {
		if got, err := ParseRegion(text); err == nil {
			t.Errorf("%q gave %v", text, got)
		}
	}
}

func TestParseBED(t *testing.T) {
	got, err := parseBED("x", strings.NewReader("\ufefftrack name=x\r\n# note\r\n\r\na\t0\t5\tsite one\rb 7 9"))
	if want := []Region{{"a", 0, 5}, {"b", 7, 9}}; !slices.Equal(got, want) || err != nil {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
	for text, want := range map[string]string{"a\t1\t2\r\na\t5\n": "x: line 2: ", "a\t5\t4": "x: line 1: ", "#\n": "no regions"} {
		if _, err := parseBED("x", strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v, want %s", text, err, want)
		}
	}
}

func FuzzRegions(f *testing.F) {
	f.Add("{a:1}:1,000-2000")
	f.Add("a\t1\t2\r\nb 3 4")
	f.Fuzz(func(t *testing.T, text string) {
		regions, _ := parseBED("x", strings.NewReader(text))
		if region, err := ParseRegion(text); err == nil {
			regions = append(regions, region)
		}
		for _, r := range regions {
			if r.Name == "" || r.Start < 0 || r.End < r.Start || r.End > openEnd {
				t.Fatalf("%q gave %v", text, r)
			}
		}
	})
}

func FuzzIndexes(f *testing.F) {
	f.Add([]byte("a\t100\t3\t60\t61\nb\t0\t108\t0\t0\n"))
	f.Add([]byte("\x01\x00\x00\x00\x00\x00\x00\x00\x09\x00\x00\x00\x00\x00\x00\x00\x09\x00\x00\x00\x00\x00\x00\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, e := range parseFAI(data) {
			if e.offset <= 0 || e.end() < e.offset+e.length {
				t.Fatalf("accepted %+v", e)
			}
		}
		for _, e := range parseGZI(data, 1000) {
			if e.block < 0 || e.block > 1000 || e.text < 0 {
				t.Fatalf("accepted %+v", e)
			}
		}
	})
}
