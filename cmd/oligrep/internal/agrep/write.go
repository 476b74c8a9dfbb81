package agrep

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
)

// Write writes what the options ask for of one file, and reports whether it selected a record.
func (s *Search) Write(ctx context.Context, out io.Writer, in io.Reader, name string) (found bool, err error) {
	w := writer{Search: s, name: name}
	o := &s.options
	firstIsEnough := o.Quiet || o.ListFiles
	err = s.blocks(ctx, in, func() (more bool, err error) {
		w.takeBlock(!firstIsEnough && !o.Count)
		return w.count == 0 || !firstIsEnough, w.flush(out)
	})
	switch {
	case errors.Is(err, errTooLong):
		return w.count > 0, fmt.Errorf("%s: record %d: %w", name, w.before()+1, err)
	case err != nil || o.Quiet:
		return w.count > 0, err
	case o.ListFiles && w.count > 0:
		w.text = append(append(w.text, name...), '\n')
	case o.Count && !o.ListFiles:
		w.appendName()
		w.text = append(strconv.AppendInt(w.text, w.count, 10), '\n')
	}
	return w.count > 0, w.flush(out)
}

type writer struct {
	*Search
	name string
	text []byte
	// count is the records selected, and passed those of the blocks before the one at hand.
	count, passed int64
	// preamble is 1 if the file starts with a leading delimiter, before which there is no record.
	preamble int64
}

// before counts the records before the block at hand.
func (w *writer) before() int64 { return w.passed + w.reader.skipped }

func (w *writer) flush(out io.Writer) (err error) {
	if len(w.text) > 0 {
		_, err = out.Write(w.text)
	}
	w.text = w.text[:0]
	return err
}

func (w *writer) takeBlock(shows bool) {
	take := func(record int) {
		if w.count++; shows {
			w.appendRecord(record)
		}
	}
	first, records := 0, len(w.reader.ends)/2
	if w.passed == 0 && w.reader.leads() && w.reader.ends[0] == 0 {
		first, w.preamble = 1, 1
	}
	for _, record := range w.selected {
		for ; w.options.Invert && first < record; first++ {
			take(first)
		}
		if first = record + 1; !w.options.Invert {
			take(record)
		}
	}
	for ; w.options.Invert && first < records; first++ {
		take(first)
	}
	w.passed += int64(records)
}

func (w *writer) appendName() {
	if w.options.WithName {
		w.text = append(append(w.text, w.name...), ':')
	}
}

func (w *writer) appendRecord(record int) {
	r, index := &w.reader, w.before()+int64(record)
	if w.appendName(); w.options.Number {
		w.text = append(strconv.AppendInt(w.text, index+1-w.preamble, 10), ':')
	}
	start := len(w.text)
	if r.leads() && index > 0 {
		w.text = append(w.text, r.delimiter.text...)
	}
	if w.text = append(w.text, r.part(2*record)...); r.leads() {
		w.endLine(start)
	} else if after := r.part(2*record + 1); len(after) > 0 {
		w.text = append(w.text, after...)
	} else {
		w.endLine(start)
	}
}

// endLine ends the record that was appended from start on, if it has no line end.
func (w *writer) endLine(start int) {
	if !bytes.HasSuffix(w.text[start:], []byte("\n")) {
		w.text = append(w.text, '\n')
	}
}
