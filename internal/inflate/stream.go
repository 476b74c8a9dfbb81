package inflate

import (
	"bufio"
	"errors"
	"io"
)

// windowSize is the farthest that a match reaches back.
const windowSize = 32 << 10

// A stream reads one DEFLATE stream, and leaves its source at the byte after it.
//
// It decodes straight into the caller's buffer. Only the first windowSize bytes of a Read, whose
// matches may reach into the Read before, are decoded beside their history and copied out.
type stream struct {
	inflater inflater
	history  []byte
}

func (s *stream) reset(source *bufio.Reader, loop fastLoop) {
	s.inflater.reset(bitReader{source: source}, loop)
	s.history = s.history[:0]
}

func (s *stream) Read(p []byte) (n int, err error) {
	if len(s.history) > 0 {
		n, err = s.readBesideHistory(p[:min(len(p), windowSize)])
	}
	if err == nil && n < len(p) {
		if n, err = s.inflater.fill(p, n); err == nil {
			s.remember(p[max(0, n-windowSize):n])
		}
	}
	if errors.Is(err, io.EOF) {
		s.inflater.in.align()
		s.inflater.in.release()
	}
	return n, err
}

func (s *stream) readBesideHistory(p []byte) (int, error) {
	if len(s.history)+len(p) > cap(s.history) {
		s.remember(s.history[len(s.history)-windowSize:])
	}
	start := len(s.history)
	end, err := s.inflater.fill(s.history[:start+len(p)], start)
	s.history = s.history[:end]
	return copy(p, s.history[start:]), err
}

// remember makes latest the whole history.
func (s *stream) remember(latest []byte) {
	if s.history == nil {
		s.history = make([]byte, 0, 2*windowSize)
	}
	s.history = append(s.history[:0], latest...)
}
