package format

import "io"

// Write writes a whole file to out: the header, and then the rows and records that body writes.
func (f *Format) Write(out io.Writer, body func(io.Writer) error) error {
	if f.AppendRecord == nil {
		return Header(f.Header).Write(out, body)
	}
	sam := newSAMWriter(out)
	defer sam.alignments.Close()
	if err := Header(f.Header).Write(sam, body); err != nil {
		return err
	}
	return sam.finish()
}

// Header is text that comes before all rows.
type Header string

// Write writes the header and then what body writes. A body that fails at once leaves no header,
// which would look like a result without hits.
func (h Header) Write(out io.Writer, body func(io.Writer) error) error {
	w := &headedWriter{out, string(h)}
	if err := body(w); err != nil {
		return err
	}
	return w.writeHeader()
}

type headedWriter struct {
	out    io.Writer
	header string // still to be written
}

func (w *headedWriter) Write(p []byte) (int, error) {
	if err := w.writeHeader(); err != nil {
		return 0, err
	}
	return w.out.Write(p)
}

func (w *headedWriter) writeHeader() (err error) {
	if w.header != "" {
		_, err = io.WriteString(w.out, w.header)
		w.header = ""
	}
	return err
}
