package syntax

import (
	"errors"
	"math/bits"
	"slices"
)

// Join returns the nodes one after another.
func Join(nodes ...*Node) *Node {
	var (
		subs []*Node
		run  []Class
	)
	endRun := func() {
		if len(run) > 0 {
			subs, run = append(subs, &Node{Op: Letters, Classes: run}), nil
		}
	}
	for _, node := range nodes {
		for _, item := range node.Items() {
			if item.Op == Letters {
				run = append(run, item.Classes...)
				continue
			}
			endRun()
			subs = append(subs, item)
		}
	}
	switch endRun(); len(subs) {
	case 0:
		return &Node{Op: Letters}
	case 1:
		return subs[0]
	}
	return &Node{Op: Concat, Subs: subs}
}

// Items returns the parts of a Concat, or else the node alone.
func (n *Node) Items() []*Node {
	if n.Op == Concat {
		return n.Subs
	}
	return []*Node{n}
}

// Endless is the longest length of a pattern that has none.
const Endless = 1 << 30

// Lengths returns the shortest and longest lengths of an exact match.
func (n *Node) Lengths() (shortest, longest int) {
	switch n.Op {
	case Letters:
		return len(n.Classes), len(n.Classes)
	case Skip:
		return 0, Endless
	case Alternate:
		shortest = Endless
	}
	for _, sub := range n.Subs {
		if least, most := sub.Lengths(); n.Op == Alternate {
			shortest, longest = min(shortest, least), max(longest, most)
		} else {
			shortest, longest = shortest+least, min(Endless, longest+most)
		}
	}
	if n.Op != Repeat {
		return shortest, longest
	}
	if n.Max == Unbounded {
		return shortest * n.Min, min(longest, 1) * Endless
	}
	return shortest * n.Min, min(Endless, longest*n.Max)
}

// Complement returns a class of DNA as it reads on the other strand.
func (c Class) Complement() Class { return Class(bits.Reverse8(uint8(c)) >> 4) }

// ReverseComplement returns a DNA pattern as it reads on the other strand.
func (n *Node) ReverseComplement() *Node {
	other := *n
	other.Classes, other.Subs = make([]Class, len(n.Classes)), make([]*Node, len(n.Subs))
	for i, class := range n.Classes {
		other.Classes[len(n.Classes)-1-i] = class.Complement()
	}
	for i, sub := range n.Subs {
		other.Subs[len(n.Subs)-1-i] = sub.ReverseComplement()
	}
	switch n.Op {
	case Start:
		other.Op = End
	case End:
		other.Op = Start
	}
	return &other
}

// WithExactEnd returns the pattern with its last letters inside one exact region.
func (n *Node) WithExactEnd(letters int) (*Node, error) {
	if n.Op == Alternate {
		other := &Node{Op: Alternate}
		for _, sub := range n.Subs {
			exact, err := sub.WithExactEnd(letters)
			if err != nil {
				return nil, err
			}
			other.Subs = append(other.Subs, exact)
		}
		return other, nil
	}
	head, tail := slices.Clone(n.Items()), []*Node{}
	for letters > 0 && len(head) > 0 {
		item := head[len(head)-1]
		head = head[:len(head)-1]
		shortest, longest := item.Lengths()
		switch {
		case item.Op == Letters && shortest > letters:
			head = append(head, &Node{Op: Letters, Classes: item.Classes[:shortest-letters]})
			item = &Node{Op: Letters, Classes: item.Classes[shortest-letters:]}
		case item.Op == Exact && shortest >= letters:
		case shortest != longest || shortest > letters:
			return nil, errors.New("its last letters vary: mark the exact region with <> instead")
		}
		tail, letters = append(tail, item), letters-shortest
	}
	slices.Reverse(tail)
	// An anchor stays outside, so that extra letters may still lie between it and the region.
	var anchors []*Node
	for len(tail) > 1 && tail[len(tail)-1].Op == End {
		anchors, tail = append(anchors, tail[len(tail)-1]), tail[:len(tail)-1]
	}
	for len(tail) > 1 && tail[0].Op == Start {
		head, tail = append(head, tail[0]), tail[1:]
	}
	return Join(slices.Concat(head, []*Node{{Op: Exact, Subs: []*Node{Join(tail...)}}}, anchors)...), nil
}
