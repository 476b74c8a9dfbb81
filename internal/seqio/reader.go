package seqio

import (
	"errors"
	"io"
	"iter"
	"os"
)

// Reader reads one input, or a shard's part of it.
//
// Claim must be called by one goroutine at a time, and so must Parse, with the buffers in the order
// in which they were claimed. A Claim may run beside a Parse.
type Reader struct {
	part    Part
	options Options
	size    int64
	waits   bool
	file    file

	// Claim's state.
	stretches []stretch
	source    source
	claimed   int64
	reported  int64
	share     share

	// Parse's state.
	parser parser
	lines  lineCounter
	seeks  bool
	mates  *mates
	err    error

	// own is Next's buffer.
	own *Buffer
}

// NewReader returns a reader of part, which is not yet open.
func NewReader(part Part, options Options) *Reader {
	r := &Reader{part: part, options: options, waits: part.Reader != nil}
	if part.Reader == nil {
		if info, err := os.Stat(part.Name); err == nil && info.Mode().IsRegular() {
			r.size = info.Size()
		} else {
			r.waits = err == nil
		}
	}
	if part.Mate != nil {
		r.options.WholeRecords = true
		r.mates = newMates(*part.Mate, r.options)
		r.waits = r.waits || r.mates.reader.waits
	}
	r.parser.options = &r.options
	return r
}

// MayWait reports whether Open, Claim and Parse can wait without end, as on a pipe.
func (r *Reader) MayWait() bool { return r.waits }

// IsSerial reports whether Claim is slow, because it decompresses. It is known after Open.
func (r *Reader) IsSerial() bool { return r.file.layout == streamed }

// Open opens the input and tells its format. After an error the reader is closed.
func (r *Reader) Open() error {
	err := r.file.open(r.part.Input, r.size)
	if err == nil {
		r.parser.format = r.file.format
		err = r.chooseStretches()
	}
	if err == nil && r.mates != nil {
		err = r.mates.reader.Open()
	}
	if err != nil {
		r.Close()
		return inputError(r.part.Label(), 0, err)
	}
	return nil
}

// chooseStretches decides what to read of the file.
func (r *Reader) chooseStretches() error {
	r.share = everything
	if r.part.isPartial() {
		return r.chooseShardStretch()
	}
	if r.options.Regions != nil && !r.options.readsThrough() {
		if r.stretches, r.seeks = indexedStretches(&r.file, r.part.Name, &r.options); r.seeks {
			return nil
		}
	}
	r.stretches = make([]stretch, 1)
	return nil
}

// Close closes the files that Open opened.
func (r *Reader) Close() {
	r.file.close()
	if r.mates != nil {
		r.mates.reader.Close()
	}
}

// Claim gives b the next block, and reports whether it is the last. Errors wait for Parse.
func (r *Reader) Claim(b *Buffer) (last bool) {
	b.block, b.packed, b.early.from, b.early.to = block{}, b.packed[:0], 0, 0
	if len(r.stretches) == 0 {
		b.last = true
		return true
	}
	s := &r.stretches[0]
	if r.source == nil {
		r.source, b.begins = r.file.source(s), s
	}
	if r.source.claim(b, r.options.blockSize()) {
		r.source, r.stretches, b.ends = nil, r.stretches[1:], s
	}
	if r.file.layout != plain && !s.seeks {
		b.fileBytes, r.reported = r.file.taken.n-r.reported, r.file.taken.n
	}
	b.foreign = r.claimed < r.share.from
	r.claimed += int64(len(b.text) + b.inflatedSize)
	b.last = len(r.stretches) == 0 || b.err != nil || r.claimed >= r.share.to
	return b.last
}

// ParseEarly does what it can of Parse's work on a loaded block whose turn has not come. It is
// optional, and may run beside any other call.
func (r *Reader) ParseEarly(b *Buffer) {
	if r.file.format == FASTQ && b.err == nil {
		b.early.take(b.text)
	}
}

// Parse parses the loaded block. Buffer.Chunks then has the result. An error is final.
func (r *Reader) Parse(b *Buffer) error {
	b.chunk.Ends, b.regions = b.chunk.Ends[:0], nil
	if r.err == nil {
		r.err = r.parse(b)
	}
	if r.err != nil || b.foreign {
		b.chunk.Ends = b.chunk.Ends[:0]
	}
	return r.err
}

func (r *Reader) parse(b *Buffer) error {
	if b.err != nil {
		return inputError(r.part.Label(), 0, b.err)
	}
	if b.begins != nil {
		r.parser.start(b.begins)
	}
	r.parser.early = &b.early
	if err := r.parser.parse(&b.chunk, b.text, b.ends); err != nil {
		return inputError(r.part.Label(), r.lineOf(err, b), err)
	}
	if r.file.layout != plain {
		_, _ = r.lines.Write(b.text)
	}
	b.chunk.File, b.regions, b.margin = r.part.File, r.options.Regions, r.options.Margin
	if r.mates != nil {
		return r.mates.match(b, r.part.Label())
	}
	return nil
}

// lineOf returns the line of a syntax error in b, or 0.
func (r *Reader) lineOf(err error, b *Buffer) int64 {
	syntax, ok := errors.AsType[*syntaxError](err)
	switch {
	case !ok || r.seeks && r.file.layout != plain:
		return 0
	case r.file.layout == plain:
		// Lines are not counted while all is well.
		if _, err := io.Copy(&r.lines, io.NewSectionReader(r.file.os, 0, b.offset)); err != nil {
			return 0
		}
	}
	_, _ = r.lines.Write(b.text[:syntax.at])
	return r.lines.ended + 1
}

// Chunks yields what Parse made of the block: one chunk or none, or one for each region in it.
func (b *Buffer) Chunks() iter.Seq[*Chunk] {
	return func(yield func(*Chunk) bool) {
		switch {
		case len(b.chunk.Ends) == 0:
		case b.regions == nil:
			yield(&b.chunk)
		default:
			b.regions.views(&b.chunk, &b.view, b.margin, yield)
		}
	}
}

// Next takes all the steps for a reader that one goroutine has to itself. It returns io.EOF
// after the last chunk, and gives whole chunks even if there are regions.
func (r *Reader) Next() (*Chunk, error) {
	if r.own == nil {
		r.own = new(Buffer)
	}
	for b := r.own; !b.last && r.err == nil; {
		r.Claim(b)
		b.Load()
		if r.Parse(b) == nil && len(b.chunk.Ends) > 0 {
			return &b.chunk, nil
		}
	}
	if r.err != nil {
		return nil, r.err
	}
	return nil, io.EOF
}
