package job

import (
	"bufio"
	"encoding/binary"
	"io"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/spool"
	"github.com/oligrep/oligrep/engine"
	"github.com/oligrep/oligrep/internal/seqio"
)

// recordSieve carries out --best-per-record. No worker sees the whole of a long record, so workers
// send their rows in frames, and the sieve holds a record's best so far until the next record begins.
type recordSieve struct {
	out *bufio.Writer

	record   recordKey
	distance uint32
	rows     spool.Spool
	// held counts the rows by pattern, and patterns lists those with any.
	held     []int64
	patterns []uint32

	kept []int64 // by pattern
}

type recordKey struct {
	file   uint32
	number uint64
}

func recordOf(chunk *seqio.Chunk, record int) recordKey {
	return recordKey{uint32(chunk.File), uint64(chunk.FirstRecord) + uint64(record)}
}

// A frame is these fields and then a row.
const (
	frameRecord   = 0
	frameFile     = 8
	framePattern  = 12
	frameDistance = 16
	frameSize     = 20
	frameRow      = 24
)

var order = binary.LittleEndian

func appendFrame(dst []byte, record recordKey, hit engine.Hit, renderer *rowRenderer) []byte {
	start := len(dst)
	dst = renderer.appendHit(append(dst, make([]byte, frameRow)...), hit)
	frame := dst[start:]
	order.PutUint64(frame[frameRecord:], record.number)
	order.PutUint32(frame[frameFile:], record.file)
	order.PutUint32(frame[framePattern:], uint32(hit.Pattern))
	order.PutUint32(frame[frameDistance:], uint32(hit.Distance))
	order.PutUint32(frame[frameSize:], uint32(len(frame)))
	return dst
}

func newRecordSieve(out io.Writer, patterns int) *recordSieve {
	return &recordSieve{out: bufio.NewWriterSize(out, bufferSize), held: make([]int64, patterns), kept: make([]int64, patterns)}
}

// Write takes whole frames, and passes on only whole rows.
func (s *recordSieve) Write(frames []byte) (int, error) {
	for rest := frames; len(rest) > 0; {
		size := order.Uint32(rest[frameSize:])
		if err := s.add(rest[:size]); err != nil {
			return 0, err
		}
		rest = rest[size:]
	}
	return len(frames), s.out.Flush()
}

func (s *recordSieve) add(frame []byte) error {
	record := recordKey{order.Uint32(frame[frameFile:]), order.Uint64(frame[frameRecord:])}
	pattern, distance := order.Uint32(frame[framePattern:]), order.Uint32(frame[frameDistance:])
	switch {
	case record != s.record || len(s.patterns) == 0:
		if err := s.release(); err != nil {
			return err
		}
	case distance > s.distance:
		return nil
	case distance < s.distance:
		s.forget()
	}
	s.record, s.distance = record, distance
	if s.held[pattern]++; s.held[pattern] == 1 {
		s.patterns = append(s.patterns, pattern)
	}
	_, err := s.rows.Write(frame[frameRow:])
	return err
}

// release writes the rows held.
func (s *recordSieve) release() error {
	for _, pattern := range s.patterns {
		s.kept[pattern] += s.held[pattern]
	}
	defer s.forget()
	_, err := s.rows.WriteTo(s.out)
	return err
}

func (s *recordSieve) forget() {
	for _, pattern := range s.patterns {
		s.held[pattern] = 0
	}
	s.patterns = s.patterns[:0]
	s.rows.Reset()
}

// finish writes the last record's rows, and makes t count only the hits that passed.
func (s *recordSieve) finish(t *tally) error {
	if err := s.release(); err != nil {
		return err
	}
	t.byPattern = s.kept
	t.hits.Store(0)
	for _, hits := range s.kept {
		t.hits.Add(hits)
	}
	return s.out.Flush()
}

func (s *recordSieve) close() { s.rows.Close() }
