package job

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/cmdline"
	"github.com/oligrep/oligrep/internal/seqio"
)

// Inputs are the flags that say what to search in.
type Inputs struct {
	lists, regions, regionFiles []string
	shard                       seqio.Shard
}

// Flags returns the flags that fill in.
func (in *Inputs) Flags() []*cmdline.Flag {
	return cmdline.Group(InputGroup,
		&cmdline.Flag{Name: "files-from", Arg: "FILE", Value: cmdline.List(&in.lists),
			Usage: "also search the files that FILE lists, one a line (repeatable)"},
		&cmdline.Flag{Name: "region", Arg: "ID:START-END", Value: cmdline.List(&in.regions),
			Usage: "report only hits inside this range, 1-based and inclusive, or this record (repeatable)"},
		&cmdline.Flag{Name: "regions", Arg: "BED", Value: cmdline.List(&in.regionFiles),
			Usage: "report only hits inside the ranges of a BED file (repeatable)"},
		&cmdline.Flag{Name: "shard", Arg: "I/N", Value: cmdline.Value{Set: in.setShard},
			Usage: "do the Ith of N equal parts of the work, for 'oligrep merge' to join"},
	)
}

func (in *Inputs) setShard(text string) (err error) {
	in.shard, err = seqio.ParseShard(text)
	return err
}

// names returns the operands and then the files listed.
func (in *Inputs) names(operands []string) ([]string, error) {
	for _, list := range in.lists {
		listed, err := ReadNames(list)
		if err != nil {
			return nil, err
		}
		operands = append(operands, listed...)
	}
	return operands, nil
}

func (in *Inputs) loadRegions() (regions []seqio.Region, err error) {
	for _, text := range in.regions {
		region, err := seqio.ParseRegion(text)
		if err != nil {
			return nil, cmdline.Usage(err)
		}
		regions = append(regions, region)
	}
	for _, path := range in.regionFiles {
		listed, err := seqio.ReadRegions(path)
		if err != nil {
			return nil, err
		}
		regions = append(regions, listed...)
	}
	return regions, nil
}

var errDirectory = errors.New("it is a directory: name the files in it")

// totalSize returns the bytes in the named files, or 0 if one is a stream.
// It finds a mistyped name at once, rather than after hours of work on the files before it.
func totalSize(names []string) (total int64, err error) {
	known := true
	for _, name := range names {
		if name == "-" {
			known = false
			continue
		}
		info, err := os.Stat(name)
		if err == nil && info.IsDir() {
			err = errDirectory
		}
		if err != nil {
			return 0, describe(name, err)
		}
		total, known = total+info.Size(), known && info.Mode().IsRegular()
	}
	if !known {
		return 0, nil
	}
	return total, nil
}

// Open opens a file, or standard input for "-".
func Open(name string) (io.ReadCloser, error) {
	if name == "-" {
		return io.NopCloser(os.Stdin), nil
	}
	file, err := os.Open(name)
	if err != nil {
		return nil, describe(name, err)
	}
	if info, err := file.Stat(); err == nil && info.IsDir() {
		file.Close()
		return nil, describe(name, errDirectory)
	}
	return file, nil
}

// Label is what messages call the input of that name.
func Label(name string) string { return inputNamed(name).Label() }

// describe names the input in err, which may be nil.
func describe(name string, err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok && pathErr.Path == name {
		err = pathErr.Err
	}
	return fmt.Errorf("%s: %w", Label(name), err)
}

func inputNamed(name string) seqio.Input {
	if name == "-" {
		return seqio.Input{Name: name, Reader: os.Stdin}
	}
	return seqio.Input{Name: name}
}
