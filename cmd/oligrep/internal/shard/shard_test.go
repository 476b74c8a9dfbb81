package shard

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"testing"
)

func sample(t testing.TB) []byte {
	var file bytes.Buffer
	w, err := NewWriter(&file, Head{Command: "locate", Index: 1, Count: 1, Plan: []byte("{}")})
	if err != nil {
		t.Fatal(err)
	}
	_, textErr := w.Text().Write([]byte("#end\n"))
	_, itemErr := w.Items().Write(AppendBytes(AppendInt(nil, -5), []byte("name")))
	if err := errors.Join(textErr, itemErr, w.End(Border{})); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func merged(file []byte) (string, error) {
	set, err := Gather([]Source{{"part", func(use func(io.Reader) error) error { return use(bytes.NewReader(file)) }}})
	if err != nil {
		return "", err
	}
	var out bytes.Buffer
	err = set.Render(&out, func(dst []byte, item *Fields, _ Place) []byte {
		var name []byte
		n := item.Int()
		item.Bytes(&name)
		return fmt.Appendf(dst, "%s %d", name, n)
	})
	return out.String(), err
}

func TestDamageIsNeverMisread(t *testing.T) {
	file := sample(t)
	const want = "#end\nname -5"
	if got, err := merged(file); got != want || err != nil {
		t.Fatalf("got %q, %v", got, err)
	}
	if _, err := merged(append(bytes.Clone(file), file...)); err == nil {
		t.Error("two shards in one file were accepted")
	}
	for at := range file {
		if _, err := merged(file[:at]); err == nil {
			t.Errorf("a cut at byte %d was accepted", at)
		}
		for bit := range 8 {
			damaged := bytes.Clone(file)
			damaged[at] ^= 1 << bit
			if got, err := merged(damaged); err == nil && got != want {
				t.Errorf("bit %d of byte %d changed the result to %q", bit, at, got)
			}
		}
	}
}

func FuzzShard(f *testing.F) {
	f.Add(sample(f))
	f.Fuzz(func(t *testing.T, file []byte) {
		if _, err := merged(file); err == nil && !bytes.Contains(file, []byte(endFrame)) {
			t.Error("a shard without an end was accepted")
		}
		for fields := NewFields(file); fields.More(); {
			var text []byte
			if fields.Bytes(&text); fields.Err() != nil && len(text) > 0 {
				t.Error("a field was read after a fault")
			}
		}
	})
}
