package inflate

import (
	"errors"
	"io"

	"github.com/klauspost/compress/flate"
)

// library reads one DEFLATE stream with klauspost/compress, and not a byte past its end.
type library struct{ reader io.ReadCloser }

func (l *library) reset(source flate.Reader) {
	if l.reader == nil {
		l.reader = flate.NewReader(source)
		return
	}
	_ = l.reader.(flate.Resetter).Reset(source, nil) // It never fails.
}

func (l *library) Read(p []byte) (int, error) {
	n, err := l.reader.Read(p)
	if _, ok := errors.AsType[flate.CorruptInputError](err); ok {
		err = errCorrupt
	}
	return n, err
}

// fill reads into dst. It returns io.EOF if the stream ends within dst, and nil if it goes on.
func (l *library) fill(dst []byte) (n int, err error) {
	for more := 0; n < len(dst) && err == nil; n += more {
		more, err = l.Read(dst[n:])
	}
	if err != nil {
		return n, err
	}
	if more, err := l.Read(make([]byte, 1)); more == 0 {
		return n, err
	}
	return n, nil
}
