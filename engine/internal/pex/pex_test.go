package pex

import (
	"slices"
	"testing"

	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/filter/filtertest"
)

var (
	annual  = []Node{{0, 2, 0}, {2, 4, 0}, {4, 6, 0}}
	triples = []Node{{0, 3, 0}, {3, 6, 0}, {6, 9, 0}, {9, 12, 0}}
)

func TestTrees(t *testing.T) {
	for _, c := range []struct {
		name   string
		pieces []Node
		leaf   int
		want   []Node
	}{
		{"an in annual", annual, 0, []Node{{0, 6, 2}, {0, 4, 1}, {0, 2, 0}}},
		{"nu in annual", annual, 1, []Node{{0, 6, 2}, {0, 4, 1}, {2, 4, 0}}},
		{"al in annual", annual, 2, []Node{{0, 6, 2}, {4, 6, 0}}},
		{"bbb in aaabbbcccddd", triples, 1, []Node{{0, 12, 3}, {0, 6, 1}, {3, 6, 0}}},
		{"ccc in aaabbbcccddd", triples, 2, []Node{{0, 12, 3}, {6, 12, 1}, {6, 9, 0}}},
		{"pieces with errors", []Node{{0, 9, 2}, {9, 18, 2}, {18, 24, 1}}, 1, []Node{{0, 24, 7}, {0, 18, 5}, {9, 18, 2}}},
	} {
		got, even := AppendPath(nil, c.pieces, c.leaf), AppendEvenPath(nil, c.pieces, c.leaf)
		if !slices.Equal(got, c.want) || !slices.Equal(even, c.want) {
			t.Errorf("%s: got %v and %v, want %v", c.name, got, even, c.want)
		}
	}
}

func TestExactPathsAreThoseOfTheTree(t *testing.T) {
	cuts, pieces := []int32{0}, []Node{}
	for k := range 40 {
		from := int(cuts[k])
		cuts, pieces = append(cuts, int32(from+1+k%3)), append(pieces, Node{from, from + 1 + k%3, 0})
		for leaf := range pieces {
			if got, want := AppendExactPath(nil, cuts, leaf), AppendPath(nil, pieces, leaf); !slices.Equal(got, want) {
				t.Fatalf("leaf %d at k=%d: got %v, want %v", leaf, k, got, want)
			}
		}
	}
}

type spans [][2]int

func (s *spans) Propose(_ int32, first, last int) { *s = append(*s, [2]int{first, last}) }

func (*spans) Spend(int, float64) bool { return true }

func TestClimbStopsAtTheFirstNodeThatIsAbsent(t *testing.T) {
	const anniversary = "annual_CPM_anniversary"
	for _, c := range []struct {
		pattern, text  string
		pieces         []Node
		leaf, diagonal int
		gaps           bool
		tested         int // nodes, from the leaf up
		want           spans
	}{
		{"annual", anniversary, annual, 0, 0, true, 3, spans{{4, 8}}},
		{"annual", anniversary, annual, 1, 0, true, 3, spans{{4, 8}}},
		{"annual", anniversary, annual, 2, 0, true, 2, spans{{4, 8}}},
		{"annual", anniversary, annual, 0, 11, true, 3, nil},
		{"annual", "nual", annual, 1, -2, true, 2, nil},
		{"annual", "nual", annual, 2, -2, true, 2, spans{{2, 6}}},
		{"annual", "nual", annual, 2, -2, false, 2, nil},
		{"annual", "manual", annual, 2, 0, false, 2, spans{{6, 6}}},
		{"aaabbbcccddd", "xxxbbbxxxxxx", triples, 1, 0, true, 2, nil},
	} {
		p := filter.Probe{Letters: filtertest.Text.Spell(c.pattern), K: len(c.pieces) - 1, Gaps: c.gaps}
		path := AppendPath(nil, c.pieces, c.leaf)
		var got spans
		nanos := NewClimber(filtertest.Text.Classes).Climb(&p, path, []byte(c.text), c.diagonal, &got)
		if !slices.Equal(got, c.want) {
			t.Errorf("%+v: proposed %v", c, got)
		}
		for _, node := range path[len(path)-c.tested:] {
			nanos -= filter.VerifyCost(&filter.Probe{Letters: p.Letters[node.From:node.To], K: node.Errors, Gaps: c.gaps && node.Errors > 0})
		}
		if max(nanos, -nanos) > 1e-6 {
			t.Errorf("%+v: the work differs from that of %d nodes by %v ns", c, c.tested, nanos)
		}
	}
}
