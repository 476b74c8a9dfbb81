package hugepage

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// mapPages returns size bytes that start on a huge page, or nil.
func mapPages(size int) []byte {
	memory, err := unix.Mmap(-1, 0, size+pageSize, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANONYMOUS)
	if err != nil {
		return nil
	}
	aligned := memory[-uintptr(unsafe.Pointer(&memory[0]))%pageSize:][:size]
	if unix.Madvise(aligned, unix.MADV_HUGEPAGE) != nil {
		_ = unix.Munmap(memory)
		return nil
	}
	return aligned
}
