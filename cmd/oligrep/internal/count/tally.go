package count

import (
	"math"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/shard"
	"github.com/oligrep/oligrep/engine"
)

// The cells of a pattern. One for each distance follows them.
const (
	plusCell = iota
	minusCell
	sitesCell
	recordsCell
	distanceCells
)

// tally holds counts by pattern. Clearing or adding it costs only as much as the patterns hit.
type tally struct {
	// starts holds where each pattern's cells start, and then where the last one's end.
	starts  []int
	cells   []int64
	touched []int
	// In the tally of one record, lowest is the lowest distance and last the latest hit.
	lowest int
	last   engine.Hit
}

func newTally(limits []int) *tally {
	t := &tally{starts: make([]int, len(limits)+1), lowest: math.MaxInt}
	for i, limit := range limits {
		t.starts[i+1] = t.starts[i] + distanceCells + limit + 1
	}
	t.cells = make([]int64, t.starts[len(limits)])
	return t
}

func (t *tally) of(pattern int) []int64 { return t.cells[t.starts[pattern]:t.starts[pattern+1]] }

// touch returns the cells of a pattern, to which the caller must add a record.
func (t *tally) touch(pattern int) []int64 {
	cells := t.of(pattern)
	if cells[recordsCell] == 0 {
		t.touched = append(t.touched, pattern)
	}
	return cells
}

func (t *tally) clear() {
	for _, pattern := range t.touched {
		clear(t.of(pattern))
	}
	t.touched, t.lowest, t.last = t.touched[:0], math.MaxInt, engine.Hit{}
}

// admits reports whether hits at a distance are among a record's best, and forgets any that are worse.
func (t *tally) admits(distance int) bool {
	if distance < t.lowest {
		t.clear()
		t.lowest = distance
	}
	return distance == t.lowest
}

// addHit adds the next hit of a record.
func (t *tally) addHit(hit engine.Hit) {
	cells := t.touch(hit.Pattern)
	cells[recordsCell] = 1
	cells[distanceCells+hit.Distance]++
	if hit.Strand == engine.Minus {
		cells[minusCell]++
	} else {
		cells[plusCell]++
	}
	// The two strands of a palindrome's site come one after the other.
	if hit.Pattern != t.last.Pattern || hit.Start != t.last.Start || hit.End != t.last.End {
		cells[sitesCell]++
	}
	t.last = hit
}

// add adds the counts of other records.
func (t *tally) add(other *tally) {
	for _, pattern := range other.touched {
		cells := t.touch(pattern)
		for i, n := range other.of(pattern) {
			cells[i] += n
		}
	}
}

// extend adds the counts of another piece of the same record.
func (t *tally) extend(piece *tally, bestOnly bool) {
	if bestOnly && !t.admits(piece.lowest) {
		return
	}
	t.add(piece)
	for _, pattern := range piece.touched {
		t.of(pattern)[recordsCell] = 1
	}
}

func (t *tally) appendItem(dst []byte) []byte {
	dst = shard.AppendInt(shard.AppendInt(dst, t.lowest), len(t.touched))
	for _, pattern := range t.touched {
		dst = shard.AppendInt(dst, pattern)
		for _, n := range t.of(pattern) {
			dst = shard.AppendInt(dst, n)
		}
	}
	return dst
}

func (t *tally) readItem(item *shard.Fields) {
	t.clear()
	t.lowest = int(item.Int())
	for range item.Below(len(t.starts)) {
		cells := t.touch(item.Below(len(t.starts) - 1))
		for i := range cells {
			cells[i] = item.Int()
		}
	}
}
