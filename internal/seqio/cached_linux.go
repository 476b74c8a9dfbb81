package seqio

import (
	"io"
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

// cachedFirst reads what the page cache holds without telling Go's scheduler, which would hand the
// worker's processor to another thread on each block. That read cannot wait, and any other is an ordinary one.
type cachedFirst struct {
	file       *os.File
	descriptor uintptr
}

func blockReader(file *os.File) io.ReaderAt { return cachedFirst{file, file.Fd()} }

func (c cachedFirst) ReadAt(p []byte, offset int64) (int, error) {
	vector := unix.Iovec{Base: unsafe.SliceData(p)}
	vector.SetLen(len(p))
	cached, _, errno := unix.RawSyscall6(unix.SYS_PREADV2, c.descriptor, uintptr(unsafe.Pointer(&vector)), 1,
		uintptr(offset), uintptr(offset>>32), unix.RWF_NOWAIT)
	if errno != 0 {
		cached = 0
	}
	rest, err := c.file.ReadAt(p[cached:], offset+int64(cached))
	return int(cached) + rest, err
}
