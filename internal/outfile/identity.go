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

// Place is where an output would end up. The file need not exist yet.
type Place struct {
	isStdout  bool
	file, dir fs.FileInfo // nil if missing
	base      string
}

// PlaceOf returns the place of the output named path.
func PlaceOf(path string) Place {
	p := Place{isStdout: IsStdout(path)}
	if p.file, _ = stat(path, os.Stdout); p.file == nil {
		path, _ = followLinks(path)
		dir, base := filepath.Split(path)
		p.dir, _ = os.Stat(dir + ".")
		p.base = base
	}
	return p
}

// Same reports whether two outputs would end up in one file.
func (p Place) Same(other Place) bool {
	if p.file != nil {
		return p.isStdout && other.isStdout || p.file.Mode().IsRegular() && os.SameFile(p.file, other.file)
	}
	return p.base == other.base && os.SameFile(p.dir, other.dir)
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
