package engine

import (
	"bytes"
	"context"
	"errors"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/internal/simd"
	"github.com/oligrep/oligrep/internal/simd/simdtest"
	"github.com/oligrep/oligrep/motifs"
)

func compile(t testing.TB, s search) *Searcher {
	t.Helper()
	searcher, err := Compile(s.patterns, s.opts)
	if err != nil {
		t.Fatalf("%v\n%v", err, s)
	}
	return searcher
}

// scanChunks packs the records together and cuts them into batches that own size letters each.
func scanChunks(t *testing.T, searcher *Searcher, records [][]byte, size int) [][]Hit {
	t.Helper()
	all, hits, scanner := bytes.Join(records, nil), make([][]Hit, len(records)), searcher.NewScanner()
	for from := 0; from < len(all); from += size {
		low, high := max(0, from-searcher.Margin()), min(len(all), from+size+searcher.Margin())
		batch := Batch{Letters: all[low:high], From: from - low, To: min(len(all), from+size) - low}
		var cut []int
		start := 0
		for _, record := range records {
			batch.Ends = append(batch.Ends, int32(min(max(start+len(record), low), high)-low))
			cut, start = append(cut, max(0, low-start)), start+len(record)
		}
		err := scanner.Scan(t.Context(), batch, func(record int, found []Hit) error {
			start, end := batch.bounds(record)
			for _, hit := range found {
				checkAlignment(t, scanner, hit, batch.Letters[start:end])
				hit.gaps = 0
				hits[record] = append(hits[record], hit.shifted(cut[record]))
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return hits
}

var cigarPart = regexp.MustCompile(`(\d+)([=XIDN])`)

// checkAlignment replays a hit's CIGAR.
func checkAlignment(t *testing.T, s *Scanner, hit Hit, record []byte) {
	t.Helper()
	cigar, aligned := string(s.AppendCIGAR(nil, hit, record)), s.AppendAligned(nil, hit, record)
	matched := slices.Concat(record, record)[hit.Start:hit.End]
	if hit.Strand == Minus {
		matched = reverseComplement(matched)
	}
	o, cost, i, x := s.searcher.opts, 0, 0, 0
	reference := aligner{opts: o}
	for _, part := range cigarPart.FindAllStringSubmatch(cigar, -1) {
		for n, _ := strconv.Atoi(part[1]); n > 0; n-- {
			op := part[2]
			if op == "=" || op == "X" {
				if i >= len(aligned) || x >= len(matched) || reference.acceptsLetter(aligned[i], matched[x]) != (op == "=") {
					t.Errorf("%s does not align %s with %s", cigar, aligned, matched)
					return
				}
			}
			cost += map[string]int{"X": max(o.MismatchCost, 1), "D": max(o.ExtraCost, 1), "I": max(o.MissingCost, 1)}[op]
			i, x = i+strings.Count("=XI", op), x+strings.Count("=XDN", op)
		}
	}
	if cost != hit.Distance || i != len(aligned) || x != len(matched) {
		t.Errorf("%s does not align %s with %s at distance %d", cigar, aligned, matched, hit.Distance)
	}
}

func (s search) reference() (hits [][]Hit) {
	for _, record := range s.records {
		hits = append(hits, referenceHits(s.patterns, s.opts, record))
	}
	return hits
}

func (s search) hits(t *testing.T) [][]Hit {
	t.Helper()
	return scanChunks(t, compile(t, s), s.records, 1<<20)
}

func expectHits(t *testing.T, s search, got, want [][]Hit) {
	t.Helper()
	if !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("on %v:\n%v\n got %v\nwant %v", simd.Active, s, got, want)
	}
}

func TestEveryEngineEqualsTheReference(t *testing.T) {
	type solved struct {
		search
		want [][]Hit
		size int
	}
	var searches []solved
	eachSeed(t, 50, func(g generator) {
		s := g.plainSearch()
		searches = append(searches, solved{s, s.reference(), 30 + g.IntN(400)})
	})
	simdtest.Each(t, func(t *testing.T) {
		for _, engine := range append(Names(), "") {
			served := 0
			for _, s := range searches {
				s.opts.Engine, s.opts.SizeHint = engine, int64(s.size)<<(s.size%3*8)
				if searcher, err := Compile(s.patterns, s.opts); err == nil {
					served++
					expectHits(t, s.search, scanChunks(t, searcher, s.records, s.size), s.want)
				} else if !strings.Contains(err.Error(), "cannot serve") || engine == "" {
					t.Fatal(err)
				}
			}
			if served < len(searches)/5 || t.Failed() {
				t.Fatalf("engine %q, which served %d of %d", engine, served, len(searches))
			}
		}
	})
}

func TestExtendedPatternsEqualTheReference(t *testing.T) {
	eachSeed(t, 250, func(g generator) {
		s := g.extendedSearch()
		want := s.reference()
		expectHits(t, s, s.hits(t), want)
		if !s.opts.Circular {
			expectHits(t, s, scanChunks(t, compile(t, s), s.records, 1+g.IntN(60)), want)
		}
	})
}

func TestSitesSlideAcrossEveryBorder(t *testing.T) {
	const pattern, site, length = "GATTACAGGCTCTTGACCAT", "GATTCAGGCTCTTGAACCAT", 1200
	simdtest.Each(t, func(t *testing.T) {
		for _, engine := range Names() {
			searcher, err := Compile([]motifs.Pattern{{Text: pattern}}, Options{MaxErrors: 2, Engine: engine})
			if err != nil {
				t.Fatal(err)
			}
			// Sites 61 apart fall on every bit of a word and of a vector in turn.
			for first := 0; first < 61; first += 4 {
				record, want := bytes.Repeat([]byte("-"), length), []Hit(nil)
				for at := first; at+len(site) <= length; at += 61 {
					copy(record[at:], site)
					want = append(want, Hit{Start: at, End: at + len(site), Distance: 2, Strand: Plus})
				}
				for _, size := range []int{256, length} {
					if got := scanChunks(t, searcher, [][]byte{record}, size)[0]; !slices.Equal(got, want) {
						t.Fatalf("%s from %d in chunks of %d: got %v", engine, first, size, got)
					}
				}
			}
		}
	})
}

func TestHitsAtKAreThoseAtKPlusOneWithinK(t *testing.T) {
	eachSeed(t, 150, func(g generator) {
		s := g.plainSearch()
		if s.opts.MaxErrors == 0 {
			return
		}
		want := s.hits(t)
		s.opts.MaxErrors--
		for i := range want {
			want[i] = slices.DeleteFunc(want[i], func(h Hit) bool { return h.Distance > s.opts.MaxErrors })
		}
		expectHits(t, s, s.hits(t), want)
	})
}

func TestReverseComplementMirrorsTheHits(t *testing.T) {
	eachSeed(t, 200, func(g generator) {
		s := []func() search{g.plainSearch, g.extendedSearch}[g.IntN(2)]()
		if s.opts.Strand = Both; s.opts.Alphabet != alphabet.DNA {
			return
		}
		want := s.hits(t)
		for i, record := range s.records {
			want[i], s.records[i] = mirrored(want[i], len(record)), reverseComplement(record)
		}
		expectHits(t, s, s.hits(t), want)
	})
}

func TestPanelHitsAreTheUnionOfItsPatterns(t *testing.T) {
	eachSeed(t, 100, func(g generator) {
		s := g.plainSearch()
		want := make([][]Hit, len(s.records))
		for pattern := range s.patterns {
			for i, hits := range (search{s.patterns[pattern : pattern+1], s.opts, s.records}).hits(t) {
				for _, hit := range hits {
					hit.Pattern = pattern
					want[i] = append(want[i], hit)
				}
				slices.SortFunc(want[i], compareHits)
			}
		}
		expectHits(t, s, s.hits(t), want)
	})
}

func TestPresenceOnlyKeepsEachPatternInEachRecord(t *testing.T) {
	patternsOf := func(hits []Hit) map[int]bool {
		patterns := map[int]bool{}
		for _, hit := range hits {
			patterns[hit.Pattern] = true
		}
		return patterns
	}
	leftOut := 0
	eachSeed(t, 300, func(g generator) {
		s := []func() search{g.plainSearch, g.extendedSearch}[g.IntN(2)]()
		all, size := s.hits(t), 1<<20
		if s.opts.PresenceOnly = true; !s.opts.Circular {
			size = 30 + g.IntN(400)
		}
		for i, some := range scanChunks(t, compile(t, s), s.records, size) {
			isFalse := func(hit Hit) bool { return !slices.Contains(all[i], hit) }
			if slices.ContainsFunc(some, isFalse) || !maps.Equal(patternsOf(some), patternsOf(all[i])) {
				t.Errorf("%v\n got %v\n  of %v", s, some, all[i])
			}
			leftOut += len(all[i]) - len(some)
		}
	})
	if leftOut == 0 {
		t.Error("no hit was left out")
	}
}

func TestWithoutGapsEveryWindowWithinTheLimitIsAHit(t *testing.T) {
	eachSeed(t, 100, func(g generator) {
		pattern, record, k := g.letters("AC", 4+g.IntN(8)), []byte(g.letters("AC", 300)), g.IntN(3)
		s := search{[]motifs.Pattern{{Text: pattern}}, Options{MaxErrors: k, MismatchesOnly: k > 0}, [][]byte{record}}
		var want []Hit
		for start := range len(record) - len(pattern) + 1 {
			hit := Hit{Start: start, End: start + len(pattern), Strand: Plus}
			for i := range len(pattern) {
				if pattern[i] != record[start+i] {
					hit.Distance++
				}
			}
			if hit.Distance <= k {
				want = append(want, hit)
			}
		}
		expectHits(t, s, s.hits(t), [][]Hit{want})
	})
}

func TestLongPatternsAndLongTexts(t *testing.T) {
	eachSeed(t, 1, func(g generator) {
		pattern, record := g.letters("ACGT", 10_000), []byte(g.letters("ACGT", 700_000))
		site := pattern[:3000] + pattern[3020:7000] + "NNNNN" + pattern[7000:]
		copy(record[228_000:], site)
		hits, err := compile(t, search{patterns: []motifs.Pattern{{Text: pattern}}, opts: Options{MaxErrors: 100}}).Find(t.Context(), record)
		if want := []Hit{{0, 228_000, 228_000 + len(site), 25, Plus, 25}}; err != nil || !slices.Equal(hits, want) {
			t.Errorf("got %v, %v", hits, err)
		}
	})
}

func TestDenseHitsComeInBoundedParts(t *testing.T) {
	searcher := compile(t, search{patterns: []motifs.Pattern{{Text: "AAAAAAAA"}, {Text: "TTTTTT"}}})
	letters, next := bytes.Repeat([]byte("A"), 200_000), 0
	err := searcher.NewScanner().Scan(t.Context(), Batch{letters, []int32{200_000}, 0, 200_000}, func(_ int, hits []Hit) error {
		if len(hits) > stepEnds || hits[0].Start != next {
			t.Fatalf("%d hits from %d, after %d", len(hits), hits[0].Start, next)
		}
		next = hits[len(hits)-1].Start + 1
		return nil
	})
	if err != nil || next != 200_000-5 {
		t.Errorf("the hits stop at %d: %v", next, err)
	}
}

func TestFloodedFilterGivesWayAndLosesNothing(t *testing.T) {
	eachSeed(t, 1, func(g generator) {
		s := search{opts: Options{MaxErrors: 2, SizeHint: 1e9}}
		for range 200 {
			s.patterns = append(s.patterns, motifs.Pattern{Text: strings.Repeat("CA", 7) + g.letters("ACGT", 12)})
		}
		text := []byte(strings.Repeat("CA", 20_000) + s.patterns[0].Text)
		searcher := compile(t, s)
		scanChunks(t, searcher, [][]byte{[]byte(g.letters("ACGT", 50_000))}, 1<<20)
		got := scanChunks(t, searcher, [][]byte{text}, 1<<20)
		if !slices.ContainsFunc(searcher.Stats(), func(s Stats) bool { return s.Floods > 0 }) {
			t.Errorf("no engine was flooded: %v", searcher.Stats())
		}
		s.opts.Engine = "automaton"
		expectHits(t, s, got, scanChunks(t, compile(t, s), [][]byte{text}, 1<<20))
	})
}

func TestOverlapAroundAnAssemblyGap(t *testing.T) {
	record := []byte("TTGATTACAGGC" + strings.Repeat("N", 400) + "TTACAGGCTCAGAYTACAGGCTC")
	s := search{[]motifs.Pattern{{Text: "GATTACAGGCTC"}}, Options{MaxErrors: 1, Overlap: true}, [][]byte{record}}
	if want := s.reference(); len(want[0]) < 3 {
		t.Fatalf("the reference finds %v", want)
	}
	expectHits(t, s, s.hits(t), s.reference())
}

func TestLongGapsLoseNoHit(t *testing.T) {
	for _, c := range []struct {
		pattern string
		opts    Options
	}{
		{"GATTACAGGCTC", Options{MaxErrors: 2}},
		{"NNNNNNTTACAGGC", Options{MaxErrors: 1}},
		{"NNNNANNN", Options{MaxErrors: 1, Strand: Plus}},
		{"N{3,5}TTACAG", Options{}},
		{"GGTTACAG", Options{Overlap: true, MaxN: new(1.0)}},
	} {
		for _, length := range []int{len(gapBlock), len(gapBlock) + 3} {
			record := []byte(strings.Repeat("N", length) + "TTACAGGCTC")
			s := search{[]motifs.Pattern{{Text: c.pattern}}, c.opts, [][]byte{record}}
			want := s.reference()
			if len(want[0]) == 0 {
				t.Fatalf("the reference finds no %s", c.pattern)
			}
			expectHits(t, s, s.hits(t), want)
		}
	}
}

func TestNoPlanIsMadeForTheEndOfAGap(t *testing.T) {
	searcher := compile(t, search{patterns: []motifs.Pattern{{Text: "GATTACAGGCTC"}}, opts: Options{MaxErrors: 2}})
	hits, err := searcher.Find(t.Context(), []byte(strings.Repeat("N", 5*len(gapBlock)/2)))
	if planned := searcher.Stats(); err != nil || len(hits) > 0 || len(planned) > 0 {
		t.Errorf("got %v, %v, with the engines %v", hits, err, planned)
	}
}

func TestManyGoroutinesShareASearcher(t *testing.T) {
	eachSeed(t, 10, func(g generator) {
		s := g.plainSearch()
		searcher, want := compile(t, s), s.hits(t)
		var group sync.WaitGroup
		for range 4 {
			group.Go(func() {
				for range 8 { // enough text to outgrow the first plan
					expectHits(t, s, scanChunks(t, searcher, s.records, 1<<20), want)
				}
			})
		}
		group.Wait()
	})
}

func TestCancelledSearchStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	hits, err := compile(t, search{patterns: []motifs.Pattern{{Text: "ACGT"}}}).Find(ctx, []byte("ACGTACGT"))
	if hits != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, %v", hits, err)
	}
}
