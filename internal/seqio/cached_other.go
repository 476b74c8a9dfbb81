//go:build !linux

package seqio

import (
	"io"
	"os"
)

func blockReader(file *os.File) io.ReaderAt { return file }
