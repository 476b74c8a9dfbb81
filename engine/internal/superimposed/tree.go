package superimposed

import (
	"cmp"
	"slices"

	"github.com/oligrep/oligrep/engine/internal/diagonals"
	"github.com/oligrep/oligrep/engine/internal/filter"
)

// halves is the fan-out of hierarchical verification.
const halves = 2

// node is the automaton of one probe, or the superimposition of its children.
type node struct {
	automaton *diagonals.Automaton
	probe     *filter.Probe
	children  []node
	stepNanos float64
}

// New returns the filter for probes, however much memory their automata take.
func New(probes []filter.Probe, model *filter.Model) filter.Filter {
	f := &forest{}
	for _, run := range similarRuns(probes) {
		shape := diagonals.ShapeOf(&run[0])
		_, match := Typical(filter.Group{Sample: run, Count: len(run)}, model)
		size, _ := Plan(shape, match, len(run), model)
		f.plant(run, size, builder{shape, match, halves, model})
	}
	return f
}

// similarRuns splits probes into runs that allow the same errors and lose little when cut to
// the length of the shortest, which comes first.
func similarRuns(probes []filter.Probe) (runs [][]filter.Probe) {
	probes = slices.Clone(probes)
	slices.SortStableFunc(probes, func(a, b filter.Probe) int {
		return cmp.Or(a.K-b.K, a.Drift()-b.Drift(), len(a.Letters)-len(b.Letters))
	})
	for len(probes) > 0 {
		first := &probes[0]
		longest := len(first.Letters) + 1 + (len(first.Letters)-first.K)/8
		n := 1
		for n < len(probes) && probes[n].K == first.K && probes[n].Gaps == first.Gaps && len(probes[n].Letters) <= longest {
			n++
		}
		runs, probes = append(runs, probes[:n]), probes[n:]
	}
	return runs
}

type forest struct {
	roots []node
}

// plant adds trees of at most size probes. It sorts the probes, since neighbours share their
// first letters and so blur each other less.
func (f *forest) plant(probes []filter.Probe, size int, b builder) {
	slices.SortStableFunc(probes, func(a, b filter.Probe) int { return slices.Compare(a.Letters, b.Letters) })
	for _, root := range b.trees(probes, (len(probes)+size-1)/size) {
		root.automaton.ConsiderSkipping(b.model)
		f.roots = append(f.roots, root)
	}
}

type builder struct {
	shape diagonals.Shape
	match float64
	// fanOut is the most children of a node. With no limit, verification is the paper's plain one.
	fanOut int
	model  *filter.Model
}

// trees shares probes evenly among n trees.
func (b builder) trees(probes []filter.Probe, n int) []node {
	trees := make([]node, n)
	for i := range trees {
		trees[i] = b.tree(probes[i*len(probes)/n : (i+1)*len(probes)/n])
	}
	return trees
}

func (b builder) tree(probes []filter.Probe) node {
	n := node{stepNanos: b.shape.StepCost(unionChance(b.match, float64(len(probes))))}
	if len(probes) == 1 {
		n.probe, n.automaton = &probes[0], diagonals.New(b.shape, probes[0].Letters, b.model.Classes)
		return n
	}
	n.children = b.trees(probes, min(b.fanOut, len(probes)))
	automata := make([]*diagonals.Automaton, len(n.children))
	for i, child := range n.children {
		automata[i] = child.automaton
	}
	n.automaton = diagonals.Superimpose(automata)
	return n
}
