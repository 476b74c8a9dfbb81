package exactpartition

import (
	"github.com/oligrep/oligrep/engine/internal/filter"
	"github.com/oligrep/oligrep/engine/internal/pex"
)

// piece is a leaf of a probe's PEX tree.
type piece struct {
	probe int32
	// firstCut is where the probe's borders begin in partition.cuts.
	firstCut, leaf int32
	// window is where, in the probe, the letters begin by which the piece is looked for.
	window int32
}

// partition is the pieces of a group of probes.
type partition struct {
	classes *filter.Classes
	probes  []filter.Probe
	cuts    []int32
	pieces  []piece
	// plain skips the tree and verifies the whole probe at each find, to measure what the tree gains.
	plain bool
}

// add cuts a probe and returns its pieces, each with its rarest window of the given length.
func (t *partition) add(probe, window int, model *filter.Model) []piece {
	p, firstCut, firstPiece := &t.probes[probe], len(t.cuts), len(t.pieces)
	t.cuts = appendCuts(t.cuts, p, window, model)
	for leaf := range p.K + 1 {
		from, to := t.cuts[firstCut+leaf], t.cuts[firstCut+leaf+1]
		from += int32(model.RarestWindow(p.Letters[from:to], window))
		t.pieces = append(t.pieces, piece{int32(probe), int32(firstCut), int32(leaf), from})
	}
	return t.pieces[firstPiece:]
}

// drop takes back the last probe added.
func (t *partition) drop() {
	last := t.pieces[len(t.pieces)-1]
	t.cuts, t.pieces = t.cuts[:last.firstCut], t.pieces[:len(t.pieces)-int(last.leaf)-1]
}

// fromWindow returns the letters of a piece from its window on.
func (t *partition) fromWindow(pc piece) []filter.Class {
	return t.probes[pc.probe].Letters[pc.window:t.cuts[pc.firstCut+pc.leaf+1]]
}

// appendPath appends the nodes from the root down to the piece.
func (t *partition) appendPath(path []pex.Node, pc piece) []pex.Node {
	return pex.AppendExactPath(path, t.cuts[pc.firstCut:][:t.probes[pc.probe].K+2], int(pc.leaf))
}

// confirmer verifies the finds of one scanner and accounts for them.
type confirmer struct {
	*partition
	climber *pex.Climber
	path    []pex.Node
	text    []byte
	out     filter.Sink
	// proposed remembers where some probes' last proposals end, by ID. The other pieces
	// of a match then need not climb the same tree again.
	proposed [64]proposal

	finds int
	nanos float64
}

type proposal struct {
	probe int32
	last  int
}

func (t *partition) newConfirmer() confirmer {
	return confirmer{partition: t, climber: pex.NewClimber(t.classes)}
}

func (c *confirmer) start(text []byte, out filter.Sink) {
	c.text, c.out, c.finds, c.nanos = text, out, 0, 0
	clear(c.proposed[:])
}

// confirm verifies a piece whose window may be at the position. It reports whether to go on.
func (c *confirmer) confirm(index uint32, position int) bool {
	const compareNanos, settleNanos = 12, 20_000
	pc := c.pieces[index]
	p, diagonal := &c.probes[pc.probe], position-int(pc.window)
	from, to := int(c.cuts[pc.firstCut+pc.leaf]), int(c.cuts[pc.firstCut+pc.leaf+1])
	c.nanos += compareNanos
	if diagonal+from >= 0 && diagonal+to <= len(c.text) && c.classes.Mismatches(p.Letters[from:to], c.text[diagonal+from:], 0) == 0 {
		c.nanos += float64(to-from) / 2
		c.climb(p, pc, diagonal)
	}
	return c.nanos < settleNanos || c.settle()
}

func (c *confirmer) climb(p *filter.Probe, pc piece, diagonal int) {
	recent := c.proposed[p.ID&63]
	shift := diagonal + len(p.Letters) + p.Drift() - recent.last
	if p.K < 2 || c.plain || recent.probe == p.ID && max(shift, -shift) <= p.Drift() {
		p.ProposeDiagonal(c.out, diagonal)
		return
	}
	// The leaf has been compared, and the root is the shared verifier's.
	c.path = c.appendPath(c.path[:0], pc)
	c.nanos += c.climber.Climb(p, c.path[1:len(c.path)-1], c.text, diagonal, c)
}

// settle reports the work done since the last call, and whether to go on.
func (c *confirmer) settle() bool {
	finds, nanos := c.finds, c.nanos
	c.finds, c.nanos = 0, 0
	return c.Spend(finds, nanos)
}

// Propose implements filter.Sink for the climber.
func (c *confirmer) Propose(probe int32, first, last int) {
	c.proposed[probe&63] = proposal{probe, last}
	c.out.Propose(probe, first, last)
}

// Spend implements filter.Sink.
func (c *confirmer) Spend(candidates int, nanos float64) bool { return c.out.Spend(candidates, nanos) }
