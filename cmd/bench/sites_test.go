package main

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestUnmatchedEqualsBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	some := func() (sites []site) {
		pick := func() string { return []string{"a", "b"}[random.IntN(2)] }
		for range random.IntN(40) {
			start := random.IntN(60)
			sites = append(sites, site{locus: locus{pick(), pick(), pick()}, start: start, end: start + 1 + random.IntN(20)})
		}
		return sites
	}
	for range 500 {
		sites, others := some(), some()
		want := slices.DeleteFunc(slices.Clone(sites), func(s site) bool {
			return slices.ContainsFunc(others, func(o site) bool { return o.locus == s.locus && o.start < s.end && s.start < o.end })
		})
		if got := unmatched(sites, others); !slices.Equal(got, want) {
			t.Fatalf("%v against %v: got %v, want %v", sites, others, got, want)
		}
	}
}

func TestComparingOutputs(t *testing.T) {
	const (
		ours   = "seq_id\tpattern\tstrand\tstart\tend\tmatched\nr1\tp\t+\t11\t14\tACGT\n"
		header = "pat_id\ttext_id\tstrand\tstart\tend\tmatch_region\n"
		same   = header + "p\tr1 run=7\t+\t7\t11\tACGT\n"
	)
	for theirs, want := range map[string]string{
		same:                                "same",
		same + "p\tr2\t+\t0\t4\tANGT\n":     "same, but for 1 that Sassy matches through N",
		same + "p\tr1\t-\t10\t14\tacgt\n":   "**differ**: 0 only ours, 1 only Sassy's",
		header + "p\tr1\t+\t14\t18\tACGT\n": "**differ**: 1 only ours, 1 only Sassy's",
		header:                              "**differ**: 1 only ours, 0 only Sassy's",
	} {
		a, errA := oligrepDialect.read(strings.NewReader(ours))
		b, errB := sassyDialect.read(strings.NewReader(theirs))
		if got := compareSites(a, b).String(); errA != nil || errB != nil || got != want {
			t.Errorf("%q: got %q, %v, %v; want %q", theirs, got, errA, errB, want)
		}
	}
	for _, broken := range []string{"", ours, header + "p\tr1\t+\t7", header + "p\tr1\t+\tx\t9\tA\n"} {
		if _, err := sassyDialect.read(strings.NewReader(broken)); err == nil {
			t.Errorf("%q was read", broken)
		}
	}
}
