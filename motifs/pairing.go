package motifs

import (
	"cmp"
	"slices"
	"strings"

	"github.com/oligrep/oligrep/motifs/internal/layout"
)

// reaction is what a row says of a pair, beside its name and primers.
type reaction struct {
	pool                 string
	minLength, maxLength int
}

func (p *Pair) add(side layout.Side, index int) {
	switch side {
	case layout.Forward:
		p.Forward = append(p.Forward, index)
	case layout.Reverse:
		p.Reverse = append(p.Reverse, index)
	case layout.Probe:
		p.Probes = append(p.Probes, index)
	}
}

func (p *Pair) complete() bool { return len(p.Forward) > 0 && len(p.Reverse) > 0 }

// primerName is a name taken apart: "E_Sarbeco_F1" has the stem "E_Sarbeco", a side and the number "1".
type primerName struct {
	stem   string
	side   layout.Side
	number string
}

// parsePrimerName finds the word that gives a side. Only suffixes such as _1 and _alt2 may follow it.
func parsePrimerName(name string) primerName {
	for end := len(name); ; {
		letters := trimDigits(name[:end])
		start := len(letters)
		for start > 0 && isLetter(name[start-1]) {
			start--
		}
		word, number := letters[start:], name[len(letters):end]
		if start < 2 || !isSeparator(name[start-1]) {
			return parseGluedName(letters, number)
		}
		if side := layout.SideOf(word); side != layout.Unsided {
			return primerName{name[:start-1], side, number}
		}
		if word != "" && !strings.EqualFold(word, "alt") && !strings.EqualFold(word, "v") {
			return parseGluedName(letters, number)
		}
		end = start - 1
	}
}

// parseGluedName reads names like N1F and actinR2, where only case or a digit sets off the side.
func parseGluedName(letters, number string) primerName {
	last := len(letters) - 1
	if last < 1 || letters[last] != 'F' && letters[last] != 'R' || 'A' <= letters[last-1] && letters[last-1] <= 'Z' {
		return primerName{}
	}
	return primerName{letters[:last], layout.SideOf(letters[last:]), number}
}

// ampliconNumber returns the 7 of "nCoV-2019_7_LEFT", or "" for a name of another form.
func (n primerName) ampliconNumber() string {
	prefix := trimDigits(n.stem)
	if prefix == n.stem || !strings.HasSuffix(prefix, "_") {
		return ""
	}
	return cmp.Or(strings.TrimLeft(n.stem[len(prefix):], "0"), "0")
}

func isLetter(c byte) bool    { return (c|0x20)-'a' < 26 }
func isSeparator(c byte) bool { return c == '_' || c == '-' || c == '.' || c == ' ' }
func isDigits(s string) bool  { return s != "" && trimDigits(s) == "" }

func trimDigits(s string) string {
	for s != "" && s[len(s)-1]-'0' < 10 {
		s = s[:len(s)-1]
	}
	return s
}

// member is a pattern whose name gives it a side.
type member struct {
	primerName
	index int
}

// pairByName pairs the patterns that are in no pair yet, or adds them to the one pair that has their stem as its name.
func (p *Panel) pairByName(reactions map[int]reaction) {
	families := p.unpairedFamilies()
	if len(families) == 0 {
		return
	}
	const several = -1
	existing := make(map[string]int, len(p.Pairs))
	for i, pair := range p.Pairs {
		if _, used := existing[pair.Name]; used {
			i = several
		}
		existing[pair.Name] = i
	}
	for _, family := range families {
		if i, ok := existing[family[0].stem]; ok && i != several {
			for _, m := range family {
				p.Pairs[i].add(m.side, m.index)
			}
			continue
		}
		p.Pairs = appendPairs(p.Pairs, family, reactions)
	}
}

// unpairedFamilies groups by stem the patterns that have a side and no pair, in order of appearance.
func (p *Panel) unpairedFamilies() (families [][]member) {
	paired := make([]bool, len(p.Patterns))
	for _, pair := range p.Pairs {
		for _, i := range slices.Concat(pair.Forward, pair.Reverse, pair.Probes) {
			paired[i] = true
		}
	}
	places := make(map[string]int)
	for i := range p.Patterns {
		pattern := &p.Patterns[i]
		if paired[i] || pattern.Name == pattern.Text {
			continue
		}
		name := parsePrimerName(pattern.Name)
		if name.side == layout.Unsided {
			continue
		}
		place, ok := places[name.stem]
		if !ok {
			place, families = len(families), append(families, nil)
			places[name.stem] = place
		}
		families[place] = append(families[place], member{name, i})
	}
	return families
}

// appendPairs appends a family's pair, or one for each number if its primers go F1, R1, F2, R2.
func appendPairs(pairs []Pair, family []member, reactions map[int]reaction) []Pair {
	if numbered := pairsByNumber(family, reactions); len(numbered) > 1 {
		return append(pairs, numbered...)
	}
	pair := Pair{Name: family[0].stem}
	for _, m := range family {
		pair.add(m.side, m.index)
		pair.fill(reactions[m.index])
	}
	if !pair.complete() {
		return pairs
	}
	return append(pairs, pair)
}

// pairsByNumber returns a pair for each number in a family, unless that would leave an oligo out.
func pairsByNumber(family []member, reactions map[int]reaction) (pairs []Pair) {
	if len(family) < 4 {
		return nil
	}
	places := make(map[string]int)
	for _, m := range family {
		place, ok := places[m.number]
		if !ok {
			place, pairs = len(pairs), append(pairs, Pair{Name: strings.TrimSuffix(m.stem+"_"+m.number, "_")})
			places[m.number] = place
		}
		pairs[place].add(m.side, m.index)
		pairs[place].fill(reactions[m.index])
	}
	if slices.ContainsFunc(pairs, func(pair Pair) bool { return !pair.complete() }) {
		return nil
	}
	return pairs
}

// fill sets what the pair still lacks from one of its rows.
func (p *Pair) fill(r reaction) {
	p.Pool, p.MinLength, p.MaxLength = cmp.Or(p.Pool, r.pool), cmp.Or(p.MinLength, r.minLength), cmp.Or(p.MaxLength, r.maxLength)
}
