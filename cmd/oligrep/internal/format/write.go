package format

import "io"

// Write writes a whole file to out: the header, and then the rows and records that body writes.
func (f *Format) Write(out io.Writer, body func(io.Writer) error) error {
	if f.AppendRecord == nil {
		return WriteHeaded(out, f.Header, body)
	}
	sam := newSAMWriter(out)
	defer sam.alignments.Close()
	if err := WriteHeaded(sam, f.Header, body); err != nil {
		return err
	}
	return sam.finish()
}

// WriteHeaded writes header and then what body writes. A body that fails at once leaves no header,
// which would look like a result without hits.
func WriteHeaded(out io.Writer, header string, body func(io.Writer) error) error {
	w := &headedWriter{out, header}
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
