package report

import (
	"fmt"
	"strings"
)

const (
	// maxPositions is how far from the 3' end errors are counted by position.
	maxPositions = 150
	// threePrime is the number of last letters in which an error is likely to stop a polymerase.
	threePrime = 5
	// maxDistance is the last distance that is counted apart.
	maxDistance = 9
	// maxRun bounds one run of a CIGAR, against overflow.
	maxRun = 1 << 30
)

// pattern sums up the hits of a pattern, or the products of a pair.
type pattern struct {
	Hits int `json:"hits"`
	// ThreePrime counts the hits with an error near a 3' end.
	ThreePrime int     `json:"threePrime"`
	Shortest   int     `json:"shortest"`
	Longest    int     `json:"longest"`
	Oligos     []oligo `json:"oligos,omitempty"`
}

// oligo sums up how a pattern, or one primer of a pair, has bound.
type oligo struct {
	Name string `json:"name,omitempty"`
	// Length is that of the longest form seen.
	Length    int   `json:"length"`
	Distances []int `json:"distances"`
	// Positions run from the 3' end, so that forms of different lengths line up there.
	Positions []position `json:"positions,omitempty"`
}

// position is what the sequences had opposite one letter of an oligo.
type position struct {
	// Letter is the one that matched, '*' if several did, or 0 if none.
	Letter   byte `json:"l,omitempty"`
	Mismatch int  `json:"x,omitempty"`
	Missing  int  `json:"i,omitempty"`
	// Extra counts runs of extra letters just 5' of this one.
	Extra int `json:"d,omitempty"`
}

func (p *pattern) add(h *hit) error {
	length := h.end - h.start + 1
	if p.Hits == 0 {
		p.Shortest = length
		p.Oligos = make([]oligo, len(h.bindings))
	}
	p.Hits++
	p.Shortest, p.Longest = min(p.Shortest, length), max(p.Longest, length)
	weak := false
	for i := range h.bindings {
		nearEnd, err := p.Oligos[i].add(&h.bindings[i])
		if err != nil {
			return err
		}
		weak = weak || nearEnd
	}
	if weak {
		p.ThreePrime++
	}
	return nil
}

// add counts one binding and says whether it has an error near the 3' end.
func (o *oligo) add(b *binding) (nearEnd bool, err error) {
	if o.Name == "" {
		o.Name = strings.Clone(b.name)
	}
	d := min(b.distance, maxDistance)
	o.Distances = extend(o.Distances, d+1)
	o.Distances[d]++

	length, err := patternLength(b.cigar)
	if err != nil {
		return false, err
	}
	o.Length = max(o.Length, length)
	o.Positions = extend(o.Positions, min(length, maxPositions))
	left, read := length, 0 // pattern letters to come, sequence letters passed
	for rest := b.cigar; rest != ""; {
		var n int
		var op byte
		n, op, rest = cutRun(rest)
		o.addRun(op, n, left, b.matched[min(read, len(b.matched)):])
		if op != 'D' && op != 'N' {
			left -= n
		}
		if op != 'I' {
			read += n
		}
		nearEnd = nearEnd || (left < threePrime && op != '=' && op != 'N')
	}
	return nearEnd, nil
}

// addRun counts a CIGAR run that starts with left pattern letters to come, opposite matched.
func (o *oligo) addRun(op byte, n, left int, matched string) {
	if op == 'D' || op == 'N' {
		if at := max(left-1, 0); op == 'D' && at < len(o.Positions) {
			o.Positions[at].Extra++
		}
		return
	}
	for i := max(0, left-len(o.Positions)); i < n; i++ {
		p := &o.Positions[left-1-i]
		switch {
		case op == 'X':
			p.Mismatch++
		case op == 'I':
			p.Missing++
		case i < len(matched):
			p.see(matched[i])
		}
	}
}

func (p *position) see(letter byte) {
	if 'a' <= letter && letter <= 'z' {
		letter -= 'a' - 'A'
	}
	if p.Letter != 0 && p.Letter != letter {
		letter = '*'
	}
	p.Letter = letter
}

// patternLength checks a CIGAR and counts its pattern letters.
func patternLength(cigar string) (int, error) {
	length := 0
	for rest := cigar; rest != ""; {
		var n int
		var op byte
		switch n, op, rest = cutRun(rest); op {
		case '=', 'X', 'I':
			length += n
		case 'D', 'N':
		default:
			return 0, fmt.Errorf("cigar is %.40q, not runs such as 12=1X7=", cigar)
		}
	}
	return length, nil
}

// cutRun cuts the first run from a CIGAR. If there is none, op is 0.
func cutRun(cigar string) (n int, op byte, rest string) {
	for i := 0; i < len(cigar) && n < maxRun; i++ {
		if c := cigar[i]; '0' <= c && c <= '9' {
			n = 10*n + int(c-'0')
		} else if n > 0 {
			return n, c, cigar[i+1:]
		} else {
			break
		}
	}
	return 0, 0, ""
}
