package filter

import "github.com/oligrep/oligrep/engine/internal/planes"

// Text is the letters being searched, with the encodings that engines share.
// Records lie back to back: a match inside one is also a match in the whole.
type Text struct {
	Letters []byte

	planes  planes.Planes
	encoded bool
}

// Reset starts on other letters and keeps the buffers.
func (t *Text) Reset(letters []byte) {
	t.Letters, t.encoded = letters, false
}

// Planes returns the letters at two bits a base.
func (t *Text) Planes() *planes.Planes {
	if !t.encoded {
		t.planes.Encode(t.Letters)
		t.encoded = true
	}
	return &t.planes
}
