package main

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"os"
	"slices"
	"sort"
	"strconv"
	"strings"
)

// locus is what two hits must share to be the same site, besides overlapping.
type locus struct{ record, pattern, strand string }

// site is 0-based and half-open.
type site struct {
	locus
	start, end int
	// ambiguous is set if the matched letters are not all A, C, G and T.
	ambiguous bool
}

// dialect is a tool's names for the record, pattern, strand, start, end and matched letters,
// and the number of a record's first letter.
type dialect struct {
	columns [6]string
	first   int
}

var (
	oligrepDialect = dialect{[...]string{"seq_id", "pattern", "strand", "start", "end", "matched"}, 1}
	sassyDialect   = dialect{[...]string{"text_id", "pat_id", "strand", "start", "end", "match_region"}, 0}
)

func (d dialect) readFile(path string) ([]site, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return d.read(file)
}

func (d dialect) read(r io.Reader) ([]site, error) {
	lines := bufio.NewScanner(r)
	lines.Scan()
	header := strings.Split(lines.Text(), "\t")
	var at [len(d.columns)]int
	for i, name := range d.columns {
		if at[i] = slices.Index(header, name); at[i] < 0 {
			return nil, fmt.Errorf("no column %s in the header %q", name, header)
		}
	}
	var sites []site
	for lines.Scan() {
		row := strings.Split(lines.Text(), "\t")
		if len(row) != len(header) {
			return nil, fmt.Errorf("the row %q does not fit the header %q", row, header)
		}
		start, errStart := strconv.Atoi(row[at[3]])
		end, errEnd := strconv.Atoi(row[at[4]])
		if err := cmp.Or(errStart, errEnd); err != nil {
			return nil, err
		}
		record, _, _ := strings.Cut(row[at[0]], " ") // Sassy prints the whole header
		ambiguous := strings.Trim(row[at[5]], "ACGTacgt") != ""
		sites = append(sites, site{locus{record, row[at[1]], row[at[2]]}, start - d.first, end, ambiguous})
	}
	return sites, lines.Err()
}

// unmatched returns the sites that overlap none of others at the same locus.
func unmatched(sites, others []site) []site {
	byLocus := map[locus][]site{}
	for _, s := range slices.SortedFunc(slices.Values(others), func(a, b site) int { return a.start - b.start }) {
		// Each end becomes the furthest so far, so that one look-up decides.
		earlier := byLocus[s.locus]
		if len(earlier) > 0 {
			s.end = max(s.end, earlier[len(earlier)-1].end)
		}
		byLocus[s.locus] = append(earlier, s)
	}
	var alone []site
	for _, s := range sites {
		near := byLocus[s.locus]
		before := sort.Search(len(near), func(i int) bool { return near[i].start >= s.end })
		if before == 0 || near[before-1].end <= s.start {
			alone = append(alone, s)
		}
	}
	return alone
}

// comparison says how the sites of oligrep and Sassy differ.
type comparison struct {
	onlyOurs, onlyTheirs []site
	// throughN counts Sassy's further hits over ambiguous letters, which it lets match anything they may be.
	throughN int
}

func compareSites(ours, theirs []site) comparison {
	c := comparison{onlyOurs: unmatched(ours, theirs)}
	for _, s := range unmatched(theirs, ours) {
		if s.ambiguous {
			c.throughN++
		} else {
			c.onlyTheirs = append(c.onlyTheirs, s)
		}
	}
	return c
}

// err describes a disagreement by its first few sites.
func (c comparison) err() error {
	if len(c.onlyOurs)+len(c.onlyTheirs) == 0 {
		return nil
	}
	return fmt.Errorf("the sites differ: only oligrep has %v, only Sassy has %v",
		c.onlyOurs[:min(3, len(c.onlyOurs))], c.onlyTheirs[:min(3, len(c.onlyTheirs))])
}

func (c comparison) String() string {
	switch {
	case c.err() != nil:
		return fmt.Sprintf("**differ**: %d only ours, %d only Sassy's", len(c.onlyOurs), len(c.onlyTheirs))
	case c.throughN > 0:
		return fmt.Sprintf("same, but for %s that Sassy matches through N", commas(c.throughN))
	}
	return "same"
}
