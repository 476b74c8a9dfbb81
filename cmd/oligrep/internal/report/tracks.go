package report

import "strings"

const (
	// maxTracks bounds the sequences on the map.
	maxTracks = 5000
	// maxMarks and maxTrackMarks bound the hits that are drawn one by one, in all and on one
	// sequence. A sequence that would exceed either is drawn in bins.
	maxMarks      = 100_000
	maxTrackMarks = 2000
	binsPerStrand = 128
)

// tracks is the map of hits along sequences.
type tracks struct {
	numbers map[trackKey]int
	list    []track
	marks   int
	// omitted counts the hits on sequences beyond maxTracks.
	omitted int
}

type trackKey struct {
	Sample int    `json:"sample"`
	Record string `json:"record"`
}

// track holds one sequence's hits, as marks or as bins.
type track struct {
	trackKey
	Hits int `json:"hits"`
	// Extent is the end of the last hit: results do not give a sequence's length.
	Extent int `json:"extent"`
	// BinWidth is 0 while there are no bins. It doubles whenever a hit lies beyond them.
	BinWidth int `json:"binWidth"`

	marks []mark
	bins  *[2][binsPerStrand]bin
}

type mark struct{ pattern, strand, start, end, distance int }

type bin struct{ hits, best int }

func (ts *tracks) add(sample, pattern int, h *hit) {
	t := ts.find(trackKey{sample, h.record})
	if t == nil {
		ts.omitted++
		return
	}
	t.Hits++
	t.Extent = max(t.Extent, h.end)
	if t.bins == nil && (len(t.marks) == maxTrackMarks || ts.marks == maxMarks) {
		ts.marks -= len(t.marks)
		t.switchToBins()
	}
	m := mark{pattern, h.strand, h.start, h.end, h.distance}
	if t.bins != nil {
		t.addToBin(m)
		return
	}
	t.marks = append(t.marks, m)
	ts.marks++
}

func (ts *tracks) find(key trackKey) *track {
	n, known := ts.numbers[key]
	if !known {
		if n = len(ts.list); n == maxTracks {
			return nil
		}
		if ts.numbers == nil {
			ts.numbers = map[trackKey]int{}
		}
		key.Record = strings.Clone(key.Record)
		ts.numbers[key] = n
		ts.list = append(ts.list, track{trackKey: key})
	}
	return &ts.list[n]
}

func (t *track) switchToBins() {
	t.bins, t.BinWidth = new([2][binsPerStrand]bin), 1
	for _, m := range t.marks {
		t.addToBin(m)
	}
	t.marks = nil
}

func (t *track) addToBin(m mark) {
	for (m.start-1)/t.BinWidth >= binsPerStrand {
		t.widenBins()
	}
	t.bins[m.strand][(m.start-1)/t.BinWidth].merge(bin{1, m.distance})
}

func (t *track) widenBins() {
	narrow := *t.bins
	clear(t.bins[:])
	for strand := range narrow {
		for i, b := range narrow[strand] {
			t.bins[strand][i/2].merge(b)
		}
	}
	t.BinWidth *= 2
}

func (b *bin) merge(other bin) {
	if other.hits > 0 && (b.hits == 0 || other.best < b.best) {
		b.best = other.best
	}
	b.hits += other.hits
}
