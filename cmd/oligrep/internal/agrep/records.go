package agrep

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/oligrep/oligrep/internal/seqio/scan"
)

const (
	blockSize = 128 << 10
	maxRecord = 1 << 29
)

var errTooLong = fmt.Errorf("a record is longer than the limit of %d MiB", maxRecord>>20)

// block is some whole records.
type block struct {
	text []byte
	// ends holds the end of a record, then that of the delimiter after it, and so on.
	ends    []int32
	isASCII bool
}

func (b *block) part(i int) []byte {
	if i == 0 {
		return b.text[:b.ends[0]]
	}
	return b.text[b.ends[i-1]:b.ends[i]]
}

// delimiter is what -d names. The zero value is the end of a line.
type delimiter struct {
	text        []byte
	atLineStart bool
}

// parseDelimiter takes a leading '^' for the start of a line, and '$' for the end of one.
func parseDelimiter(text string) delimiter {
	text, atLineStart := strings.CutPrefix(text, "^")
	text = strings.NewReplacer(`\\`, `\`, `\$`, "$", `\^`, "^", `\n`, "\n", `\t`, "\t", `\0`, "\x00", "$", "\n").Replace(text)
	if text == "" || text == "\n" && !atLineStart {
		return delimiter{}
	}
	return delimiter{[]byte(text), atLineStart}
}

// leads reports whether the delimiter is written before its record, as "From " is in a mail box.
func (d *delimiter) leads() bool { return d.atLineStart && !bytes.HasSuffix(d.text, []byte("\n")) }

// recordReader cuts a stream into blocks.
type recordReader struct {
	in io.Reader
	delimiter
	block
	// buffer holds the block and then the start of the next record. It lies in space.
	buffer, space []byte
	// atStart is set while the buffer starts a line.
	atStart, knowsLineEnd, ended bool
	// maySkip says whether some whole lines need not become a block. skipped counts those lines.
	maySkip func(lines []byte) bool
	skipped int64
}

func (r *recordReader) reset(in io.Reader, d delimiter, maySkip func([]byte) bool) {
	*r = recordReader{in: in, delimiter: d, block: block{ends: r.ends[:0]}, space: r.space, atStart: true, maySkip: maySkip}
}

// next fills the block, or returns io.EOF. It does not wait for more than one record.
func (r *recordReader) next() error {
	if n := len(r.block.text); n > 0 {
		r.atStart, r.buffer = r.buffer[n-1] == '\n', r.buffer[n:]
	}
	for r.block.text, r.ends = nil, r.ends[:0]; len(r.ends) == 0; {
		if r.ended {
			if n := int32(len(r.buffer)); n > 0 {
				r.ends = append(r.ends, n, n)
				r.isASCII = false
				break
			}
			return io.EOF
		}
		searched := len(r.buffer)
		if err := r.read(); err != nil {
			return err
		}
		if r.delimiter.text == nil {
			r.cutLines(searched)
		} else {
			r.cutRecords(searched)
		}
	}
	r.block.text = r.buffer[:r.ends[len(r.ends)-1]]
	return nil
}

func (r *recordReader) read() error {
	n := len(r.buffer)
	if n > maxRecord {
		return errTooLong
	}
	if n < blockSize || cap(r.buffer)-n < blockSize {
		r.makeRoom()
	}
	read, err := r.in.Read(r.buffer[n : n+blockSize])
	if r.buffer, r.ended = r.buffer[:n+read], errors.Is(err, io.EOF); r.ended {
		return nil
	}
	return err
}

// makeRoom moves the buffer back to where it ends on a cache line, to which the kernel copies faster.
func (r *recordReader) makeRoom() {
	const cacheLine = 64
	n := len(r.buffer)
	if len(r.space) < cacheLine+n+blockSize {
		r.space = make([]byte, 2*(n+blockSize))
	}
	start := -n & (cacheLine - 1)
	r.buffer = r.space[start : start+copy(r.space[start:], r.buffer)]
}

func (r *recordReader) cutLines(searched int) {
	if bytes.IndexByte(r.buffer[searched:], '\n') < 0 {
		// CR alone ends lines only in a file that has no LF for a long way.
		if !r.knowsLineEnd && (r.ended || len(r.buffer) >= blockSize) {
			if r.knowsLineEnd = true; bytes.IndexByte(r.buffer, '\r') >= 0 {
				r.delimiter.text = []byte("\r")
				r.cutRecords(0)
			}
		}
		return
	}
	r.knowsLineEnd = true
	if lines := r.buffer[:bytes.LastIndexByte(r.buffer, '\n')+1]; r.maySkip(lines) {
		r.buffer, r.skipped = r.buffer[len(lines):], r.skipped+int64(bytes.Count(lines, []byte("\n")))
		return
	}
	r.ends, r.isASCII = scan.AppendLineEnds(r.ends, r.buffer)
}

func (r *recordReader) cutRecords(searched int) {
	if end := bytes.IndexByte(r.buffer[searched:], '\n'); !r.knowsLineEnd && end >= 0 {
		if r.knowsLineEnd = true; bytes.HasSuffix(r.buffer[:searched+end], []byte("\r")) {
			r.delimiter.text = bytes.ReplaceAll(r.delimiter.text, []byte("\n"), []byte("\r\n"))
		}
	}
	r.isASCII = false
	for at := max(0, searched-len(r.delimiter.text)+1); ; {
		found := bytes.Index(r.buffer[at:], r.delimiter.text)
		if found < 0 {
			return
		}
		if at += found; r.atLineStart && (at == 0 && !r.atStart || at > 0 && r.buffer[at-1] != '\n') {
			at++
			continue
		}
		r.ends = append(r.ends, int32(at), int32(at+len(r.delimiter.text)))
		at += len(r.delimiter.text)
	}
}
