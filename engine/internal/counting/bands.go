package counting

import (
	"math/bits"

	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/myers"
	"github.com/oligrep/oligrep/engine/internal/planes"
	"github.com/oligrep/oligrep/engine/internal/postings"
)

const (
	// The scan goes in stages, so that the cache misses of each can overlap.
	gramBlock   = 1024
	findsAtOnce = 2048
	findNanos   = 3.5

	lowBits = 0x1111111111111111 // of each counter
)

// bands is a segment's counters. Counter i is for the band whose lowest bin is i below newest.
// They move up as the text goes by, so none has to be cleared.
type bands struct {
	counts uint64
	newest int32
	// The last q-gram counted, by its place plus one, and the lowest counter that it was added to.
	gram, counter uint16
}

// list is a position's stretch of the entries.
type list struct {
	position, from, to uint32
}

// find is a q-gram of a segment, as in the lists, at a position.
type find struct {
	position, gram uint32
}

// alarm is the bands of a segment that reached the threshold, by their counters' top bits.
type alarm struct {
	find
	full uint64
}

type gramScanner struct {
	*gramTables
	matcher *myers.Matcher
	ends    []myers.Span
	bands   []bands // for each segment
	found   [gramBlock]list
	finds   [findsAtOnce + postings.Slack]find
	alarms  [findsAtOnce + postings.Slack]alarm
	// touched keeps alive the loads that bring lists into the cache ahead of their use.
	touched uint32
}

func (t *gramTables) NewScanner() filter.Scanner {
	return &gramScanner{gramTables: t, matcher: myers.NewMatcher(t.classes), bands: make([]bands, len(t.segments))}
}

func (s *gramScanner) Scan(text *filter.Text, out filter.Sink) {
	clear(s.bands)
	positions := len(text.Letters) - s.q + 1
	for from := 0; from < positions; from += gramBlock {
		if !s.follow(s.lookUp(text.Planes(), from, min(positions, from+gramBlock)), text.Letters, out) {
			return
		}
	}
}

// lookUp returns the lists that are not empty. It stores them all before it drops any, since a
// store whose place depends on a cache miss holds up the loads after it.
func (s *gramScanner) lookUp(encoded *planes.Planes, from, to int) []list {
	const atOnce = 32
	found := s.found[:to-from]
	for i := 0; i < len(found); i += atOnce {
		lo, hi := encoded.At(from + i)
		readSpans(found[i:min(len(found), i+atOnce)], &s.lists, lo, hi<<s.q, 1<<s.q-1)
	}
	n := uint32(0)
	for i, l := range found {
		l.position = uint32(from + i)
		s.found[n%gramBlock] = l
		n += (l.from - l.to) >> 31
	}
	return s.found[:n]
}

func readSpans(found []list, lists *postings.Lists[uint32], lo, hi, loMask uint64) {
	for i := range found {
		found[i].from, found[i].to = lists.Span(uint32(lo&loMask | hi&^loMask))
		lo, hi = lo>>1, hi>>1
	}
}

// follow copies the lists a few entries at a time, and overwrites the excess, to spare most branches.
func (s *gramScanner) follow(found []list, text []byte, out filter.Sink) bool {
	n, entries, touched := uint32(0), s.lists.Items, uint32(0)
	for _, l := range found {
		touched += entries[l.from] + entries[l.to-1]
	}
	s.touched = touched
	for _, l := range found {
		for at := l.from; at < l.to; at += postings.Slack {
			from, to := (*[postings.Slack]uint32)(entries[at:]), (*[postings.Slack]find)(s.finds[n:])
			to[0], to[1] = find{l.position, from[0]}, find{l.position, from[1]}
			to[2], to[3] = find{l.position, from[2]}, find{l.position, from[3]}
			if n += min(l.to-at, postings.Slack); n >= findsAtOnce {
				if !s.settle(s.finds[:n], text, out) {
					return false
				}
				n = 0
			}
		}
	}
	return s.settle(s.finds[:n], text, out)
}

// settle counts finds, tests the alarms that they raise, and reports whether to go on.
func (s *gramScanner) settle(finds []find, text []byte, out filter.Sink) bool {
	for _, a := range s.count(finds) {
		if !out.Spend(1, s.test(a, text, out)) {
			return false
		}
	}
	return out.Spend(0, (findNanos+1)*float64(len(finds)))
}

// count adds each find to all bands that hold its diagonal. A counter that reaches the
// threshold starts again, so none overflows.
func (s *gramScanner) count(finds []find) []alarm {
	scale, gramScale := s.scale, s.scale*int64(s.q)
	ones, bias := uint64(lowBits)>>(4*(counters-s.bandBins)), lowBits*uint64(maxThreshold-s.threshold)
	all, n := s.bands, 0
	for _, f := range finds {
		b, place, scaled := &all[f.gram>>placeBits], int64(f.gram%(1<<placeBits)), int64(f.position)*scale
		newest := scaled >> fraction
		counter, age := uint64(newest-(scaled-place*gramScale)>>fraction), uint64(newest)-uint64(b.newest)
		added := ones << (4 * counter & 63)
		if b.gram == uint16(place+1) {
			// In a tandem repeat one q-gram recurs, and would fill a band by itself.
			added &= 1<<(4*(uint64(b.counter)+age)) - 1
		}
		counts := b.counts<<(4*age) + added
		if full := (counts + bias) & (lowBits << 3); full != 0 {
			counts &^= full >> 3 * 15
			s.alarms[n] = alarm{f, full}
			n++
		}
		*b = bands{counts, int32(newest), uint16(place + 1), uint16(counter)}
	}
	return s.alarms[:n]
}

// test looks for the segment in the alarm's bands, and if it is there proposes its probe.
// It returns the nanoseconds that it took.
func (s *gramScanner) test(a alarm, text []byte, out filter.Sink) float64 {
	newest := int64(a.position) * s.scale >> fraction
	lowest := newest - int64(bits.Len64(a.full)/4-1)
	beyond := newest - int64(bits.TrailingZeros64(a.full)/4) + int64(s.bandBins)
	// Division truncates towards zero, which before the text's start is one too high.
	first, last := int(lowest<<fraction/s.scale)-1, int(beyond<<fraction/s.scale)

	seg := s.segments[a.gram>>placeBits]
	p, letters, errors := &s.probes[seg.probe], s.letters(seg), int(seg.errors)
	drift := min(errors, p.Drift())
	to := max(0, min(len(text), last+len(letters)+drift))
	s.matcher.Load(letters)
	if s.ends = s.matcher.AppendEnds(s.ends[:0], text, min(to, max(0, first-drift)), to, errors); len(s.ends) > 0 {
		after := len(p.Letters) - int(seg.from) - len(letters)
		out.Propose(p.ID, s.ends[0].First+after-p.Drift(), s.ends[len(s.ends)-1].Last+after+p.Drift())
	}
	return alarmNanos(len(letters), errors, last-first)
}

func alarmNanos(length, errors, width int) float64 {
	return 50 + 1.5*float64(length) + float64(length+width+2*errors)*filter.MyersCost(length, errors)
}
