package report

import (
	"bytes"
	"strings"
	"testing"
)

// Whatever results are accepted give a page in which no name has become a script.
func FuzzResults(f *testing.F) {
	f.Add("seq_id\tpattern\tstrand\tstart\tend\tdistance\tmatched\tcigar\tfile\nchr\t<script>\t+\t3\t6\t1\tACGT\t1=1X1I1D1=\ta.fa\n")
	f.Add("seq_id,pair,strand,start,end,forward,reverse,forward_distance,reverse_distance\n\"a,b\",p,-,1,99,f,r,0,2\n")
	f.Add(`{"seq_id":"chr","pattern":"p","strand":"+","start":1,"end":4,"distance":0,"cigar":"4="}` + "\n")
	scripts := func(t testing.TB, r *Report) int {
		var page bytes.Buffer
		if err := r.WriteHTML(&page); err != nil {
			t.Fatal(err)
		}
		return bytes.Count(page.Bytes(), []byte("<script"))
	}
	want := scripts(f, New(Options{}))
	f.Fuzz(func(t *testing.T, results string) {
		r := New(Options{})
		if r.Add("results", strings.NewReader(results)) != nil {
			return
		}
		if got := scripts(t, r); got != want {
			t.Errorf("the page has %d scripts, want %d", got, want)
		}
	})
}
