//go:build !amd64 || noasm

package exactpartition

import "github.com/oligrep/oligrep/engine/internal/postings"

func sift(passed []uint64, block []byte, bitmap postings.Bitmap, step int, masks gramMasks) {
	siftPortable(passed, block, bitmap, step, masks)
}

func canComb() bool { return false }

func (*comb) pass(*[sundayBlock]uint16, []byte) int { return 0 }
