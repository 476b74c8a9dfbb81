// Package outfile writes outputs that appear under their name only when they are complete.
//
// It is for commands: while an unfinished file has a name, it catches the signals that end a process.
package outfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// File is an output being written. It belongs to one goroutine at a time.
type File struct {
	name       string
	sink       sink
	compressor io.WriteCloser // nil for plain output
	resting    bool
	finished   bool
}

// sink is where the bytes go: a draft of a regular file, or a stream.
type sink interface {
	io.Writer
	rest() error
	commit() error
	discard()
}

// Create starts the output named path, compressed if the name ends in .gz or .zst.
// An empty path or "-" is standard output. Pipes and devices are written as they are;
// anything else is left untouched until Commit.
func Create(path string) (*File, error) {
	if IsStdout(path) {
		return &File{name: "standard output", sink: stream{File: os.Stdout}}, nil
	}
	f := &File{name: path}
	var err error
	if f.sink, err = open(path); err != nil {
		return nil, f.describe(err)
	}
	if f.compressor, err = newCompressor(path, f.sink); err != nil {
		f.Discard()
		return nil, f.describe(err)
	}
	return f, nil
}

// IsStdout reports whether path stands for standard output.
func IsStdout(path string) bool { return path == "" || path == "-" }

func open(path string) (sink, error) {
	older, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return newDraft(path, nil)
	case err != nil:
		return nil, err
	case older.IsDir():
		return nil, errors.New("it is a directory")
	case older.Mode().IsRegular() && !namesDescriptor(path):
		return newDraft(path, older)
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	return stream{File: file, owned: true}, err
}

// Write is not buffered. It compresses on the caller's goroutine, so it adds no thread to a run.
func (f *File) Write(p []byte) (int, error) {
	if f.resting {
		var err error
		if f.compressor, err = newCompressor(f.name, f.sink); err != nil {
			return 0, f.describe(err)
		}
		f.resting = false
	}
	var w io.Writer = f.sink
	if f.compressor != nil {
		w = f.compressor
	}
	n, err := w.Write(p)
	return n, f.describe(err)
}

// Rest frees a regular file's descriptor, and any compressor's memory, until the next Write.
// It lets a command have more outputs than open files. Compression starts afresh after it.
func (f *File) Rest() error {
	if err := f.endCompression(); err != nil {
		return f.describe(err)
	}
	f.resting = true
	return f.describe(f.sink.rest())
}

func (f *File) endCompression() (err error) {
	if f.compressor != nil {
		err, f.compressor = f.compressor.Close(), nil
	}
	return err
}

// Commit completes the output and gives it its name.
func (f *File) Commit() error {
	if f.finished {
		return f.describe(fs.ErrClosed)
	}
	defer f.Discard()
	if err := f.endCompression(); err != nil {
		return f.describe(err)
	}
	err := f.sink.commit()
	f.finished = err == nil
	return f.describe(err)
}

// Discard gives up the output; after Commit it does nothing. A compressed stream is left
// without its end, so that its reader cannot take it for complete.
func (f *File) Discard() {
	if !f.finished {
		f.finished = true
		f.sink.discard()
	}
}

// describe names the output in err, in place of the draft's temporary name.
func (f *File) describe(err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	} else if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", f.name, err)
}

// stream is a pipe, a device or an inherited descriptor: what is written cannot be taken back.
type stream struct {
	*os.File
	owned bool
}

func (s stream) rest() error { return nil }

func (s stream) commit() error {
	if !s.owned {
		return nil
	}
	return s.Close()
}

func (s stream) discard() { _ = s.commit() }
