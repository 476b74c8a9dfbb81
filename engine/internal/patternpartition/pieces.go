package patternpartition

import (
	"github.com/oligrep/oligrep/engine/internal/diagonals"
	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/pex"
	"github.com/oligrep/oligrep/engine/internal/superimposed"
)

type tables struct {
	classes *filter.Classes
	pieces  []piece
	search  filter.Filter // for the pieces, whose IDs are their indices
}

type piece struct {
	probe *filter.Probe
	end   int // in the probe
	// path is the nodes between the whole probe and the piece, largest first.
	path []pex.Node
}

func build(probes []filter.Probe, halvings int, model *filter.Model) *tables {
	t := &tables{classes: model.Classes}
	var searched []filter.Probe
	for i := range probes {
		p := &probes[i]
		whole := diagonals.ShapeOf(p)
		leaves := cut(whole, pieceCount(whole, halvings))
		shape := pieceShape(whole, len(leaves))
		for j, leaf := range leaves {
			searched = append(searched, filter.Probe{ID: int32(len(searched)), Letters: p.Letters[leaf.From:leaf.To], K: shape.K, Gaps: shape.Gaps})
			path := pex.AppendPath(nil, leaves, j)
			t.pieces = append(t.pieces, piece{p, leaf.To, path[1:max(1, len(path)-1)]})
		}
	}
	t.search = superimposed.New(searched, model)
	return t
}

// cut shares the letters and the errors evenly among j leaves. All are searched with k/j errors,
// so that they can be superimposed, but the tree above them allows only as many as it must.
func cut(whole diagonals.Shape, j int) []pex.Node {
	leaves := make([]pex.Node, j)
	for i := range leaves {
		leaves[i] = pex.Node{From: i * whole.M / j, To: (i + 1) * whole.M / j, Errors: (i+1)*(whole.K+1)/j - i*(whole.K+1)/j - 1}
	}
	return leaves
}
