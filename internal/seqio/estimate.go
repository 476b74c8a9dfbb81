package seqio

import (
	"encoding/binary"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/oligrep/oligrep/internal/seqio/bgzf"
)

// usualRatio is about what compression makes of sequences.
const usualRatio = 4

// EstimateLetters guesses the number of letters in the inputs from the sizes and first bytes of a
// few. It returns 0 if one of those is a stream or cannot be read.
func EstimateLetters(inputs []Input) int64 {
	const maxSamples = 16
	samples := min(len(inputs), maxSamples)
	var letters int64
	for i := range samples {
		n, known := estimateLetters(inputs[i*len(inputs)/samples])
		if !known {
			return 0
		}
		letters += n
	}
	return letters * int64(len(inputs)) / int64(max(samples, 1))
}

func estimateLetters(in Input) (letters int64, known bool) {
	size, known := in.Size()
	if !known {
		return 0, false
	}
	f, err := os.Open(in.Name)
	if err != nil {
		return 0, false
	}
	defer f.Close()
	letters = textSize(f, size)
	// Qualities and headers take more than half of a file of reads. Only the name tells a compressed one cheaply.
	var first [1]byte
	_, _ = f.ReadAt(first[:], 0)
	if name := strings.ToLower(filepath.Base(in.Name)); first[0] == '@' || containsAny([]byte(name), ".fq", ".fastq", ".bam") {
		letters = letters * 2 / 5
	}
	return letters, true
}

// textSize guesses the size of a file's text from its first and last bytes.
func textSize(f io.ReaderAt, size int64) int64 {
	head := make([]byte, 32)
	n, _ := f.ReadAt(head, 0)
	head = head[:n]
	switch {
	case decoderFor(head) == nil:
		return size
	case !hasPrefix(head, "\x1f\x8b") || bgzf.IsBlock(head) || size < 4:
		return usualRatio * size
	}
	// Gzip ends with the size of its last member, modulo 4 GiB.
	var tail [4]byte
	_, _ = f.ReadAt(tail[:], size-4)
	stated := int64(binary.LittleEndian.Uint32(tail[:]))
	stated += max(usualRatio*size-stated+1<<31, 0) >> 32 << 32
	if stated < size*3/2 {
		return usualRatio * size
	}
	return stated
}
