package seqio

import (
	"bytes"
	"io"
	"os"
	"syscall"

	"github.com/oligrep/oligrep/internal/seqio/bgzf"
)

// file is an open input.
type file struct {
	os *os.File
	// size is 0 for anything but a regular file.
	size   int64
	format Format
	layout layout
	// stream is all the text or, if blocked, all the blocks. A plain file has none.
	stream io.Reader
	taken  counter
}

// layout is how a file holds its text.
type layout int

const (
	plain layout = iota
	blocked
	streamed
)

// counter counts the bytes read from r.
type counter struct {
	r io.Reader
	n int64
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.r.Read(p)
	c.n += int64(n)
	return n, err
}

// open opens the input, whose size is 0 unless it is a regular file, and tells its format.
func (f *file) open(in Input, size int64) (err error) {
	f.size, f.taken.r = size, in.Reader
	if in.Reader == nil {
		flags := os.O_RDONLY
		if size > 0 {
			// A regular file ignores this flag, and Go would spend four system calls on trying it.
			flags |= syscall.O_NONBLOCK
		}
		if f.os, err = os.OpenFile(in.Name, flags, 0); err != nil {
			return err
		}
		f.taken.r = f.os
	}
	head, all, err := peek(&f.taken)
	switch {
	case err != nil:
	case bgzf.IsBlock(head):
		head, err = f.openBlocked(head, all)
	case size > 0 && decoderFor(head) == nil:
		f.layout = plain
	default:
		f.layout = streamed
		head, f.stream, err = unwrap(head, all)
	}
	if err == nil {
		f.format, err = sniff(head)
	}
	return err
}

// openBlocked returns the head of the text in the BGZF stream all.
func (f *file) openBlocked(head []byte, all io.Reader) (textHead []byte, err error) {
	var seen bytes.Buffer
	// A fault in these blocks is reported when they are read again.
	textHead, _, _ = peek(bgzf.NewReader(io.TeeReader(all, &seen)))
	f.layout, f.stream = blocked, io.MultiReader(&seen, all)
	if decoderFor(textHead) != nil {
		f.layout = streamed
		textHead, f.stream, err = unwrap(head, f.stream)
	}
	return textHead, err
}

func (f *file) close() {
	if f.os != nil {
		f.os.Close()
	}
}

// position is a place in the text: an offset in the file and, in BGZF, an index in the block there.
type position struct {
	offset int64
	index  int
}

func (p position) before(q position) bool {
	return p.offset < q.offset || p.offset == q.offset && p.index < q.index
}

// stretch is a run of text that is parsed in one go.
type stretch struct {
	// from and to hold only if seeks is set. Otherwise the stretch is the whole file.
	from, to position
	seeks    bool
	// inside is set if the stretch begins inside a FASTA record.
	inside *opening
	// after is not nil if another shard goes on with the last record. It holds the next Margin letters.
	after []byte
	// letters, if not 0, is the number of letters that an index promises.
	letters int64
}

// opening is what is known of a FASTA record in which a stretch begins.
type opening struct {
	header []byte
	record int64
	// before holds letters that precede the stretch, and offset the position of the first of them.
	before              []byte
	offset              int64
	unplaced, lineStart bool
}

// source returns the source of a stretch's blocks.
func (f *file) source(s *stretch) source {
	switch {
	case f.layout == streamed:
		return &streamSource{text: f.stream, expected: 8 * f.size}
	case f.layout == plain && s.seeks:
		return &plainSource{blockReader(f.os), s.from.offset, s.to.offset}
	case f.layout == plain:
		return &plainSource{blockReader(f.os), 0, f.size}
	case s.seeks:
		blocks := bgzf.Splitter{R: f.section(s.from.offset), Offset: s.from.offset}
		return &bgzfSource{blocks: blocks, skip: s.from.index, end: &s.to}
	}
	return &bgzfSource{blocks: bgzf.Splitter{R: f.stream}}
}

// canSeek reports whether the text can be read from anywhere.
func (f *file) canSeek() bool {
	return f.layout == plain || f.layout == blocked && f.size > 0 && f.blocks().IsComplete()
}

func (f *file) blocks() bgzf.File { return bgzf.File{ReaderAt: f.os, Size: f.size} }

func (f *file) section(offset int64) io.Reader {
	return io.NewSectionReader(f.os, offset, f.size-offset)
}

// align returns the first offset, from offset on, at which text can be read.
func (f *file) align(offset int64) (int64, error) {
	if f.layout == plain || offset == 0 {
		return offset, nil
	}
	return f.blocks().NextBlock(offset)
}

// locate returns the position that lies skip bytes of text after an aligned offset.
func (f *file) locate(offset, skip int64) (position, error) {
	if f.layout == plain {
		return position{offset: min(offset+skip, f.size)}, nil
	}
	block, index, err := f.blocks().Locate(offset, skip)
	if err != nil {
		err = decodingError("BGZF", err)
	}
	return position{block, index}, err
}

// textFrom returns the text from an aligned offset on.
func (f *file) textFrom(offset int64) io.Reader {
	if f.layout == plain || offset == f.size {
		return f.section(offset)
	}
	return newBGZF(f.section(offset))
}

// textBetween returns the text between two positions.
func (f *file) textBetween(from, to position) ([]byte, error) {
	var b Buffer
	var text []byte
	blocks := f.source(&stretch{from: from, to: to, seeks: true})
	for last := !from.before(to); !last; text = append(text, b.text...) {
		b.block, b.packed = block{}, b.packed[:0]
		last = blocks.claim(&b, defaultBlock)
		if b.Load(); b.err != nil {
			return nil, b.err
		}
	}
	return text, nil
}
