package shard

import (
	"encoding/binary"
	"errors"
)

// AppendInt appends a number to an item.
func AppendInt[N int | int64](dst []byte, n N) []byte { return binary.AppendVarint(dst, int64(n)) }

// AppendBool appends a truth value to an item.
func AppendBool(dst []byte, b bool) []byte {
	if b {
		return AppendInt(dst, 1)
	}
	return AppendInt(dst, 0)
}

// AppendBytes appends texts to an item.
func AppendBytes(dst []byte, texts ...[]byte) []byte {
	for _, text := range texts {
		dst = append(AppendInt(dst, len(text)), text...)
	}
	return dst
}

// Fields reads the fields of items, in the order in which they were appended.
// After a fault all fields are empty, and Err tells.
type Fields struct {
	rest []byte
	err  error
}

// NewFields returns a reader of items. The texts that it returns point into them.
func NewFields(items []byte) *Fields { return &Fields{rest: items} }

// More reports whether another item follows.
func (f *Fields) More() bool { return len(f.rest) > 0 }

// Err returns the fault met, if any.
func (f *Fields) Err() error { return f.err }

// Fail notes that an item makes no sense.
func (f *Fields) Fail() {
	f.rest, f.err = nil, errors.New("the shard is damaged: an item makes no sense")
}

// Int reads a number.
func (f *Fields) Int() int64 {
	n, size := binary.Varint(f.rest)
	if size <= 0 {
		f.Fail()
		return 0
	}
	f.rest = f.rest[size:]
	return n
}

// Below reads a number that must be at least 0 and below limit.
func (f *Fields) Below(limit int) int {
	n := f.Int()
	if n < 0 || n >= int64(limit) {
		f.Fail()
		return 0
	}
	return int(n)
}

// Bool reads a truth value.
func (f *Fields) Bool() bool { return f.Below(2) == 1 }

// Bytes reads texts.
func (f *Fields) Bytes(texts ...*[]byte) {
	for _, text := range texts {
		n := f.Below(len(f.rest))
		if n > len(f.rest) {
			f.Fail()
			n = 0
		}
		*text, f.rest = f.rest[:n], f.rest[n:]
	}
}
