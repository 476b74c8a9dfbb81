package superimposed

import (
	"github.com/oligrep/oligrep/engine/internal/diagonals"
	"github.com/oligrep/oligrep/engine/internal/filter"
)

// Nanoseconds to raise an alarm, and to start an automaton on an area.
const (
	alarmNanos = 15
	areaNanos  = 20
)

func (f *forest) NewScanner() filter.Scanner { return &scanner{forest: f} }

type scanner struct {
	*forest
	scan, check diagonals.Run
	// alarms is a stack: those of the root, then those of each node on the way down.
	alarms []int
}

func (s *scanner) Scan(text *filter.Text, out filter.Sink) {
	for i := range s.roots {
		root := &s.roots[i]
		s.scan.Start(root.automaton)
		for from, stretch := 0, root.automaton.Stretch(); from < len(text.Letters); from += stretch {
			s.alarms = s.scan.AppendAlarms(s.alarms[:0], text.Letters, from, min(from+stretch, len(text.Letters)))
			if nanos := s.descend(root, s.alarms, text.Letters, out); !out.Spend(len(s.alarms), nanos) {
				return
			}
		}
	}
}

// descend runs the children of n over the areas before its alarms, and proposes those that
// reach a leaf. It returns the nanoseconds it took, roughly.
func (s *scanner) descend(n *node, alarms []int, text []byte, out filter.Sink) (nanos float64) {
	if n.probe != nil {
		n.automaton.Propose(n.probe, alarms, out)
		return 0
	}
	area, top := n.automaton.M+n.automaton.K, len(s.alarms)
	nanos = alarmNanos * float64(len(alarms))
	for len(alarms) > 0 {
		joined := diagonals.Cluster(alarms, area)
		from, to := max(0, alarms[0]-area), alarms[joined-1]
		for i := range n.children {
			child := &n.children[i]
			s.check.Start(child.automaton)
			s.alarms = s.check.AppendAlarms(s.alarms, text, from, to)
			nanos += areaNanos + child.stepNanos*float64(to-from) + s.descend(child, s.alarms[top:], text, out)
			s.alarms = s.alarms[:top]
		}
		alarms = alarms[joined:]
	}
	return nanos
}
