// Package shard writes and joins the outputs of a run that is split among jobs.
//
// A job that starts inside a record knows neither the record's name nor where in it it stands. So a
// shard holds finished text, and items that only the merge can finish. docs/pipelines.md gives the format.
package shard

import (
	"encoding/json"
	"fmt"
	"hash/crc32"
	"io"
)

const (
	magic = "#oligrep-shard"
	// formatVersion changes with the frames, or with any command's plan or items.
	// Every earlier version must still be read.
	formatVersion = 1
	// maxFrame bounds the memory that a damaged length can claim.
	maxFrame = 1<<31 - 1
)

// The kinds of frame.
const (
	headFrame  = "head"
	textFrame  = "text"
	itemsFrame = "items"
	endFrame   = "end"
)

// Head is a shard's first frame.
type Head struct {
	Version string `json:"version"`
	Command string `json:"command"`
	Index   int    `json:"index"`
	Count   int    `json:"count"`
	// Search and Inputs are fingerprints of what was searched for, and in what.
	Search string `json:"search"`
	Inputs string `json:"inputs"`
	// Plan holds the command's own settings.
	Plan json.RawMessage `json:"plan"`
}

// Place is a position in a record.
type Place struct {
	ID       []byte `json:"id"`
	Position int64  `json:"position"`
}

// Border is where a shard ends. If it is Relative, the shard never left the record in which
// it began, and Position counts from there.
type Border struct {
	Place
	Relative bool `json:"relative"`
}

// Writer writes one shard.
type Writer struct{ out io.Writer }

// NewWriter starts a shard.
func NewWriter(out io.Writer, head Head) (*Writer, error) {
	if _, err := fmt.Fprintf(out, "%s %d\n", magic, formatVersion); err != nil {
		return nil, err
	}
	w := &Writer{out}
	return w, w.writeJSON(headFrame, head)
}

// Text returns the writer of finished text.
func (w *Writer) Text() io.Writer { return frames{w.out, textFrame} }

// Items returns the writer of items. Each Write must hold whole ones.
func (w *Writer) Items() io.Writer { return frames{w.out, itemsFrame} }

// End marks the shard as complete.
func (w *Writer) End(border Border) error { return w.writeJSON(endFrame, border) }

func (w *Writer) writeJSON(kind string, value any) error {
	text, err := json.Marshal(value)
	if err == nil {
		_, err = frames{w.out, kind}.Write(append(text, '\n'))
	}
	return err
}

// frames makes a frame of each Write.
type frames struct {
	out  io.Writer
	kind string
}

func (f frames) Write(p []byte) (int, error) {
	if len(p) == 0 {
		return 0, nil
	}
	if len(p) > maxFrame {
		return 0, fmt.Errorf("a record of more than %d bytes does not fit in a shard", maxFrame)
	}
	if _, err := fmt.Fprintf(f.out, "#%s %d %08x\n", f.kind, len(p), crc32.ChecksumIEEE(p)); err != nil {
		return 0, err
	}
	return f.out.Write(p)
}
