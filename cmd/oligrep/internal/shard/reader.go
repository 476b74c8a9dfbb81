package shard

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
)

var (
	errNoShard = errors.New("this is not the output of a run with --shard")
	errCutOff  = errors.New("the shard is cut off: its job did not finish, so run it again")
	errDamaged = errors.New("the shard is damaged: run its job again")
)

// reader reads one shard.
type reader struct {
	in      *bufio.Reader
	payload bytes.Buffer
	head    Head
}

// newReader reads up to the end of the head.
func newReader(in io.Reader) (*reader, error) {
	r := &reader{in: bufio.NewReader(in)}
	line, err := r.in.ReadSlice('\n')
	if err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, bufio.ErrBufferFull) {
		return nil, err
	}
	var version int
	if _, err := fmt.Sscanf(string(line), magic+" %d\n", &version); err != nil {
		return nil, errNoShard
	}
	if version != formatVersion {
		return nil, fmt.Errorf("the shard has format %d, which needs a newer oligrep", version)
	}
	kind, payload, err := r.next()
	switch {
	case err != nil:
		return nil, err
	case kind != headFrame || json.Unmarshal(payload, &r.head) != nil || r.head.Index < 1 || r.head.Index > r.head.Count:
		return nil, errDamaged
	}
	return r, nil
}

// next returns a frame, which is valid until the next call.
func (r *reader) next() (kind string, payload []byte, err error) {
	line, err := r.in.ReadSlice('\n')
	if err != nil {
		return "", nil, readError(err)
	}
	var (
		size int64
		sum  uint32
	)
	if _, err := fmt.Sscanf(string(line), "#%s %d %x\n", &kind, &size, &sum); err != nil || size < 0 || size > maxFrame {
		return "", nil, errDamaged
	}
	r.payload.Reset()
	if _, err := io.CopyN(&r.payload, r.in, size); err != nil {
		return "", nil, readError(err)
	}
	if crc32.ChecksumIEEE(r.payload.Bytes()) != sum {
		return "", nil, errDamaged
	}
	return kind, r.payload.Bytes(), nil
}

func readError(err error) error {
	switch {
	case errors.Is(err, io.EOF):
		return errCutOff
	case errors.Is(err, bufio.ErrBufferFull):
		return errDamaged
	}
	return err
}

// feed gives sink the frames of a shard that begins at start, and returns where it ends.
func (r *reader) feed(sink Sink, start Place) (end Place, err error) {
	for {
		kind, payload, err := r.next()
		switch {
		case err != nil:
		case kind == textFrame:
			_, err = sink.Text.Write(payload)
		case kind == itemsFrame && sink.Items != nil:
			fields := NewFields(payload)
			for fields.More() && err == nil {
				err = sink.Items(fields, start)
			}
			err = errors.Join(err, fields.Err())
		case kind == endFrame:
			return r.end(payload, start)
		default:
			err = errDamaged
		}
		if err != nil {
			return Place{}, err
		}
	}
}

func (r *reader) end(payload []byte, start Place) (Place, error) {
	var border Border
	if json.Unmarshal(payload, &border) != nil {
		return Place{}, errDamaged
	}
	// Reading to the end also makes a decompressor check its sum.
	if _, err := r.in.ReadByte(); err == nil {
		return Place{}, errors.New("more follows the shard's end: give each shard as a file of its own")
	} else if !errors.Is(err, io.EOF) {
		return Place{}, err
	}
	if border.Relative {
		return Place{start.ID, start.Position + border.Position}, nil
	}
	return border.Place, nil
}
