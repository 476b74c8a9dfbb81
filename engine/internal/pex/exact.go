package pex

// AppendExactPath is AppendPath for pieces without errors, given by the k+2 places where they
// begin and end. It takes time logarithmic in k, so paths need not be stored.
func AppendExactPath(path []Node, cuts []int32, leaf int) []Node {
	for {
		pieces := len(cuts) - 1
		path = append(path, Node{int(cuts[0]), int(cuts[pieces]), pieces - 1})
		if pieces == 1 {
			return path
		}
		if left := (pieces + 1) / 2; leaf < left {
			cuts = cuts[:left+1]
		} else {
			cuts, leaf = cuts[left:], leaf-left
		}
	}
}
