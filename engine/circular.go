package engine

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/oligrep/oligrep/engine/internal/rank"
)

var errTooLongCircle = errors.New("a circular sequence is longer than the limit of 1,073,741,823 letters")

// circles is a batch in which each record is unrolled: it has its own end before it and its
// start after it, so that a site on the origin meets the same rivals as any other.
type circles struct {
	unrolled Batch
	whole    *Batch
	margin   int
}

// lead is how many letters are put on each side of a record.
func (c *circles) lead(length int) int { return min(c.margin, 2*length) }

func (s *Scanner) scanCircles(ctx context.Context, batch *Batch, emit func(int, []Hit) error) error {
	c := &s.circles
	c.whole, c.margin = batch, s.searcher.Margin()
	letters, ends := c.unrolled.Letters[:0], c.unrolled.Ends[:0]
	for record := range batch.Ends {
		start, end := batch.bounds(record)
		n, lead := end-start, c.lead(end-start)
		if n > math.MaxInt32/2 || len(letters)+n+2*lead > math.MaxInt32 {
			return errTooLongCircle
		}
		letters = appendAround(letters, batch.Letters[start:end], 2*n-lead, n+2*lead)
		ends = append(ends, int32(len(letters)))
	}
	c.unrolled = Batch{Letters: letters, Ends: ends, To: len(letters)}
	return s.scanLines(ctx, &c.unrolled, func(record int, hits []Hit) error {
		start, end := batch.bounds(record)
		for i, hit := range hits {
			hits[i] = hit.shifted(-c.lead(end - start))
		}
		hits = slices.DeleteFunc(hits, func(h Hit) bool {
			return start+h.Start < max(start, batch.From) || start+h.Start >= min(end, batch.To) || h.End-h.Start > end-start
		})
		if len(hits) == 0 {
			return nil
		}
		return emit(record, hits)
	})
}

// anchors returns where, in the step's text, the record unrolled around x starts and ends.
func (c *circles) anchors(s *step, x int) rank.Anchors {
	record := s.record(s.offset + x)
	unrolled, _ := s.bounds(record)
	start, end := c.whole.bounds(record)
	origin := unrolled + c.lead(end-start) - s.offset
	return rank.Anchors{Start: origin, End: origin + end - start, Circular: true}
}

// appendAround appends n letters of a circle, from the position from on.
func appendAround(dst, circle []byte, from, n int) []byte {
	for n > 0 {
		part := circle[from%len(circle):]
		part = part[:min(n, len(part))]
		dst, from, n = append(dst, part...), 0, n-len(part)
	}
	return dst
}
