package seqio

import (
	"errors"
	"fmt"
	"math"
	"math/bits"
	"os"
	"strconv"
	"strings"
)

// Shard is the Ith of N parts of the inputs, counted from 1. The zero value is all of them.
type Shard struct{ I, N int }

// ParseShard reads "I/N". Its error reads on from the name of a flag.
func ParseShard(text string) (Shard, error) {
	first, second, _ := strings.Cut(text, "/")
	i, iErr := strconv.Atoi(first)
	n, nErr := strconv.Atoi(second)
	if iErr != nil || nErr != nil || i < 1 || i > n {
		return Shard{}, fmt.Errorf("takes I/N with I from 1 to N, such as 3/16, not %q", text)
	}
	return Shard{i, n}, nil
}

// Part is an input, or the range of it that falls to a shard.
type Part struct {
	Input
	// File is the index of the input.
	File int
	// from and to are offsets in the file. If to is 0, the part runs to the file's end.
	from, to int64
	// large is set if the file is worth sharing even when each shard must decode it from its start.
	large bool
}

func (p Part) isPartial() bool { return p.from > 0 || p.to > 0 }

// Parts returns the shard's even share of the inputs' bytes.
func (s Shard) Parts(inputs []Input) ([]Part, error) {
	if s != (Shard{}) && (s.I < 1 || s.I > s.N) {
		return nil, fmt.Errorf("there is no shard %d of %d", s.I, s.N)
	}
	var parts []Part
	if s.N <= 1 {
		for i, in := range inputs {
			parts = append(parts, Part{Input: in, File: i})
		}
		return parts, nil
	}
	starts, err := layOut(inputs)
	if err != nil {
		return nil, err
	}
	total := starts[len(inputs)]
	from, to := scale(total, int64(s.I-1), int64(s.N)), scale(total, int64(s.I), int64(s.N))
	for i, in := range inputs {
		start, end := starts[i], starts[i+1]
		if max(from, start) >= min(to, end) {
			continue
		}
		part := Part{Input: in, File: i, from: max(from-start, 0), large: end-start > 2*total/int64(s.N)}
		if to < end {
			part.to = to - start
		}
		parts = append(parts, part)
	}
	return parts, nil
}

// layOut returns where each input starts, and the last ends, if they are put end to end.
// An empty file takes one byte, so that it has a shard too.
func layOut(inputs []Input) ([]int64, error) {
	starts := make([]int64, len(inputs)+1)
	for i, in := range inputs {
		size, known := in.Size()
		if !known {
			err := errors.New("only regular files can be shared among shards")
			if _, statErr := os.Stat(in.Name); in.Reader == nil && statErr != nil {
				err = statErr
			}
			return nil, inputError(in.Label(), 0, err)
		}
		starts[i+1] = starts[i] + max(size, 1)
	}
	return starts, nil
}

// scale returns x*part/whole, where part is at most whole.
func scale(x, part, whole int64) int64 {
	high, low := bits.Mul64(uint64(x), uint64(part))
	quotient, _ := bits.Div64(high, low, uint64(whole))
	return int64(quotient)
}

// share selects the blocks that start in a range of the text.
type share struct{ from, to int64 }

var everything = share{0, math.MaxInt64}

// chooseShardStretch decides what to read of a file that lies in several shards.
func (r *Reader) chooseShardStretch() error {
	f, part := &r.file, r.part
	switch {
	case r.mates == nil && f.canSplit():
		return r.seekToShard()
	case part.large:
		// Every shard must come to the same borders, so they go by the file's bytes alone.
		text := textSize(f.os, f.size)
		if r.share.from = scale(text, part.from, f.size); part.to > 0 {
			r.share.to = scale(text, part.to, f.size)
		}
		if r.share.from < r.share.to {
			r.stretches = make([]stretch, 1)
		}
	case part.from == 0:
		r.stretches = make([]stretch, 1)
	}
	return nil
}

func (r *Reader) seekToShard() error {
	from, to := border{}, border{at: position{offset: r.file.size}}
	var err error
	if r.part.from > 0 {
		if from, err = r.file.borderNear(r.part.from, &r.options); err != nil {
			return err
		}
	}
	if r.part.to > 0 {
		if to, err = r.file.borderNear(r.part.to, &r.options); err != nil {
			return err
		}
	}
	if r.seeks = true; from.at.before(to.at) {
		r.stretches = []stretch{{from: from.at, to: to.at, seeks: true, inside: from.inside, after: to.after}}
	}
	return nil
}
