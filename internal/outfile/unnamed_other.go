//go:build !linux

package outfile

import (
	"errors"
	"os"
)

func createUnnamed(string) (*os.File, bool) { return nil, false }

func giveName(*os.File, string) error { return errors.ErrUnsupported }
