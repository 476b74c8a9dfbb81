//go:build !amd64 || noasm

package exactpartition

import "github.com/oligrep/oligrep/engine/internal/postings"

func sift(passed []uint64, block []byte, bitmap postings.Bitmap, step int, masks gramMasks) {
	siftPortable(passed, block, bitmap, step, masks)
}
