package seqio

import (
	"cmp"
	"fmt"
	"slices"
	"sort"
	"sync/atomic"
)

// Selection is the regions of one run. It remembers which of their records it has met.
type Selection struct {
	names   []string
	records map[string]*selected
}

// selected holds the regions of one id, in order and apart.
type selected struct {
	regions []Region
	met     atomic.Bool
}

// Select returns the selection of regions, with those that overlap or touch merged.
// Without regions it returns nil, which selects everything.
func Select(regions []Region) *Selection {
	if len(regions) == 0 {
		return nil
	}
	s := &Selection{records: map[string]*selected{}}
	for _, r := range regions {
		if s.records[r.Name] == nil {
			s.names, s.records[r.Name] = append(s.names, r.Name), new(selected)
		}
		if record := s.records[r.Name]; r.Start < r.End {
			record.regions = append(record.regions, r)
		}
	}
	for _, record := range s.records {
		record.regions = merge(record.regions, 0)
	}
	return s
}

// merge sorts regions and joins those that lie at most gap apart.
func merge(regions []Region, gap int64) []Region {
	var merged []Region
	byStart := func(a, b Region) int { return cmp.Compare(a.Start, b.Start) }
	for _, r := range slices.SortedFunc(slices.Values(regions), byStart) {
		if n := len(merged) - 1; n >= 0 && r.Start-gap <= merged[n].End {
			merged[n].End = max(merged[n].End, r.End)
		} else {
			merged = append(merged, r)
		}
	}
	return merged
}

// Check returns an error if a region's record was in none of the inputs read.
func (s *Selection) Check() error {
	if s == nil {
		return nil
	}
	for _, name := range s.names {
		if !s.records[name].met.Load() {
			return fmt.Errorf("a region names %.80q, but the input has no such record", name)
		}
	}
	return nil
}

// Meet notes c's records for Check. With Holds, it serves those who read all records.
func (s *Selection) Meet(c *Chunk) {
	for i := range c.Ends {
		if record := s.records[string(c.ID(i))]; record != nil {
			record.met.Store(true)
		}
	}
}

// Holds reports whether a range of a record lies within a region.
func (s *Selection) Holds(id []byte, start, end int64) bool {
	record := s.records[string(id)]
	if record == nil {
		return false
	}
	n := sort.Search(len(record.regions), func(n int) bool { return record.regions[n].End >= end })
	return n < len(record.regions) && record.regions[n].Start <= start
}

// views yields in view each part of a region that c owns, as a chunk of one record.
func (s *Selection) views(c, view *Chunk, margin int, yield func(*Chunk) bool) {
	for i := range c.Ends {
		record := s.records[string(c.ID(i))]
		if record == nil {
			continue
		}
		record.met.Store(true)
		from, to := c.Position(i, max(c.Start(i), c.From)), c.Position(i, min(int(c.Ends[i]), c.To))
		first := sort.Search(len(record.regions), func(n int) bool { return record.regions[n].End > from })
		for _, r := range record.regions[first:] {
			if max(r.Start, from) >= to {
				break
			}
			view.show(c, i, max(r.Start, from), min(r.End, to), int64(margin))
			view.Limit = int(min(r.End-view.Offset, int64(len(view.Letters))))
			if !yield(view) {
				return
			}
		}
	}
}

// show makes v the chunk that owns the positions from from up to to of c's record i.
func (v *Chunk) show(c *Chunk, i int, from, to, margin int64) {
	first := c.Position(i, c.Start(i))
	last, ends := c.Length(i)
	start, end := max(from-margin, first), min(to+margin, last)
	v.Letters, v.kept[qualityField], v.kept[rawField] = nil, nil, nil
	v.reset()
	v.begin()
	v.Letters, v.kept[rawField] = c.Sequence(i)[start-first:end-first], c.Raw(i)
	v.keep(headerField, c.Header(i))
	if quality := c.Quality(i); len(quality) == len(c.Sequence(i)) {
		v.kept[qualityField] = quality[start-first : end-first]
	}
	v.end()
	v.File, v.Format, v.FirstRecord = c.File, c.Format, c.FirstRecord+int64(i)
	v.From, v.To, v.Offset = int(from-start), int(to-start), start
	v.CutStart, v.CutEnd = start > 0, end < last || !ends
}
