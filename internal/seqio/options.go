package seqio

import (
	"io"
	"os"
)

// Input is a file or a stream.
type Input struct {
	// Name is the path of the file, or what messages call Reader.
	Name string
	// Reader, if set, is read in place of a file. It is not closed.
	Reader io.Reader
	// Mate, if set, holds the other read of each pair. Records are then whole.
	Mate *Input
}

// Label is what messages call the input.
func (in Input) Label() string {
	if in.Name == "-" {
		return "standard input"
	}
	return in.Name
}

// Size returns the size of a regular file. Anything else, a missing file too, has none.
func (in Input) Size() (size int64, known bool) {
	if in.Reader != nil {
		return 0, false
	}
	info, err := os.Stat(in.Name)
	if err != nil || !info.Mode().IsRegular() {
		return 0, false
	}
	return info.Size(), true
}

// Options says what the chunks hold.
type Options struct {
	// Margin is the number of letters that a chunk has on each side of a cut.
	Margin int
	// ChunkSize is the number of bytes of text from which a chunk is made; 0 chooses well.
	ChunkSize int
	// WholeRecords forbids cuts, so that memory grows with the longest record.
	WholeRecords bool
	// KeepRaw allows Chunk.Raw. FASTQ records are then whole, and no record is divided among shards.
	KeepRaw bool
	// KeepQuality allows Chunk.Quality. FASTQ records are then whole.
	KeepQuality bool
	// Regions, if set, selects parts of records.
	Regions *Selection
}

// defaultBlock leaves a block, its letters and the engines' tables room in the L2 cache.
const defaultBlock = 256 << 10

func (o *Options) blockSize() int {
	if o.ChunkSize > 0 {
		return o.ChunkSize
	}
	return max(defaultBlock, min(8*o.Margin, 64<<20))
}

// readsThrough reports whether reading must begin and end between records.
func (o *Options) readsThrough() bool { return o.WholeRecords || o.KeepRaw }
