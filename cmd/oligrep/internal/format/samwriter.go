package format

import (
	"bufio"
	"bytes"
	"fmt"
	"hash/maphash"
	"io"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/spool"
)

// samWriter puts header lines before alignments. SAM wants every record's length first,
// but a stream tells it only after the record's hits, so those wait in a spool.
type samWriter struct {
	out        *bufio.Writer
	alignments spool.Spool
	partial    []byte // a line whose end has not come yet

	seeds [2]maphash.Seed
	named map[[2]uint64]struct{}
}

func newSAMWriter(w io.Writer) *samWriter {
	return &samWriter{
		out:   bufio.NewWriterSize(w, 64<<10),
		seeds: [2]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()},
		named: map[[2]uint64]struct{}{},
	}
}

// Write takes header lines and alignments in any order.
func (w *samWriter) Write(p []byte) (int, error) {
	for line := range bytes.Lines(p) {
		complete := line[len(line)-1] == '\n'
		if !complete || len(w.partial) > 0 {
			w.partial = append(w.partial, line...)
			if !complete {
				break
			}
			line, w.partial = w.partial, w.partial[:0]
		}
		if err := w.writeLine(line); err != nil {
			return 0, err
		}
	}
	return len(p), nil
}

func (w *samWriter) writeLine(line []byte) (err error) {
	if line[0] != '@' {
		_, err = w.alignments.Write(line)
		return err
	}
	if fields, ok := bytes.CutPrefix(line, []byte("@SQ\tSN:")); ok {
		name, _, _ := bytes.Cut(fields, []byte("\t"))
		key := [2]uint64{maphash.Bytes(w.seeds[0], name), maphash.Bytes(w.seeds[1], name)}
		if _, seen := w.named[key]; seen {
			return fmt.Errorf("two records are named %q, which SAM cannot tell apart: rename one or use another --format", name)
		}
		w.named[key] = struct{}{}
	}
	_, err = w.out.Write(line)
	return err
}

// finish ends the header and writes the alignments.
func (w *samWriter) finish() error {
	if _, err := w.alignments.WriteTo(w.out); err != nil {
		return err
	}
	return w.out.Flush()
}
