package outfile

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// CheckNotInput returns an error if writing to output would change one of inputs, under whatever name.
// Among inputs, "-" is standard input.
func CheckNotInput(output string, inputs []string) error {
	written, err := stat(output, os.Stdout)
	if err != nil || !written.Mode().IsRegular() {
		return nil
	}
	for _, input := range inputs {
		if read, err := stat(input, os.Stdin); err == nil && os.SameFile(written, read) {
			if input == "-" {
				input = "on standard input"
			}
			return fmt.Errorf("the output is also the input %s: write to another file", input)
		}
	}
	return nil
}

// Same reports whether two outputs would end up in one file. They need not exist yet.
func Same(a, b string) bool {
	if IsStdout(a) && IsStdout(b) {
		return true
	}
	first, errFirst := stat(a, os.Stdout)
	second, errSecond := stat(b, os.Stdout)
	if errFirst == nil && errSecond == nil {
		return first.Mode().IsRegular() && os.SameFile(first, second)
	}
	a, _ = followLinks(a)
	b, _ = followLinks(b)
	first, errFirst = os.Stat(filepath.Dir(a))
	second, errSecond = os.Stat(filepath.Dir(b))
	return errFirst == nil && errSecond == nil && os.SameFile(first, second) && filepath.Base(a) == filepath.Base(b)
}

func stat(path string, standard *os.File) (fs.FileInfo, error) {
	if path == "" || path == "-" {
		return standard.Stat()
	}
	return os.Stat(path)
}

// namesDescriptor reports whether path is a name for a file that is already open, such as /dev/stdout.
// Replacing that file would cut it off from whoever opened it.
func namesDescriptor(path string) bool {
	path = filepath.ToSlash(filepath.Clean(path))
	return path == "/dev/stdout" || path == "/dev/stderr" ||
		strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/") && strings.Contains(path, "/fd/")
}
