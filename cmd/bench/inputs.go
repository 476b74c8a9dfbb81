package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// input is a file to search, made once and then kept in the cache.
type input struct {
	file, title string
	write       func(b *bench, w io.Writer) error
}

var (
	chrX   = &input{"chrX.fa", "chrX", unpacked("smalt-examples", "hs37chrXtrunc.fa.gz")}
	atRich = &input{"at-rich.fa", "AT-rich", unpacked("smalt-examples", "genome_1.fa.gz")}
	eColi  = &input{"e-coli.fa", "*E. coli*", unpacked("ragout-examples", "MG1655-K12.fasta.gz")}
	vibrio = &input{"v-cholerae.fa", "*V. cholerae*", unpacked("ragout-examples", "O395.fasta.gz")}
	lambda = &input{"lambda.fa", "phage lambda", unpacked("bowtie2-examples", "lambda_virus.fa.gz")}

	// Runs of N slow Sassy thirty-fold, so human is chrX without them.
	human            = &input{"human.fa", "human", withoutN(chrX, 60)}
	human3Gbp        = &input{"human-3gbp.fa", "a 3 Gbp record", threeBillion(60)}
	human3GbpOneLine = &input{"human-3gbp-one-line.fa", "a 3 Gbp record on one line", threeBillion(0)}
	humanTenfold     = &input{"human-tenfold.fa", "human, ten times", tenfold(copied(human))}
	humanGzip        = &input{"human.fa.gz", "human, gzip", filtered(human, "gzip", "-6")}
	humanBGZF        = &input{"human.bgzf.fa.gz", "human, BGZF", filtered(human, "bgzip")}

	longReads  = &input{"long-reads.fq", "nanopore reads", tenfold(unpacked("qcat-examples", "barcode_1k.fastq.gz"))}
	shortReads = &input{"short-reads.fq", "Illumina reads", tenfold(unpacked("gasic-examples", "SRR059298_subset.fastq.gz"))}

	english = &input{"english.txt", "English", unpacked("dict-gcide", "gcide.dict.dz")}

	polyA = &input{"poly-a.fa", "poly-A", func(_ *bench, w io.Writer) error {
		return writeRecord(w, "poly-A", bytes.Repeat([]byte("A"), 20_000), 60)
	}}
)

// path makes the input if the cache lacks it.
func (b *bench) path(in *input) (string, error) {
	path := filepath.Join(b.cache, in.file)
	if _, err := os.Stat(path); err == nil {
		return path, nil
	}
	fmt.Fprintln(os.Stderr, "preparing", path)
	partial, err := os.CreateTemp(b.cache, "partial")
	if err != nil {
		return "", err
	}
	defer os.Remove(partial.Name())
	defer partial.Close()
	// A file written in small pieces is slower to read from the page cache, so all are written alike.
	buffered := bufio.NewWriterSize(struct{ io.Writer }{partial}, 8<<20)
	if err := errors.Join(in.write(b, buffered), buffered.Flush()); err != nil {
		return "", fmt.Errorf("%s: %w", in.file, err)
	}
	if err := partial.Sync(); err != nil { // or writing it back would disturb the first timings
		return "", err
	}
	return path, os.Rename(partial.Name(), path)
}

// letters returns the letters of a FASTA input in upper case, its records joined.
func (b *bench) letters(in *input) ([]byte, error) {
	if b.texts[in] == nil {
		var fasta bytes.Buffer
		if err := copied(in)(b, &fasta); err != nil {
			return nil, err
		}
		var letters []byte
		for line := range bytes.Lines(fasta.Bytes()) {
			if line[0] != '>' {
				letters = append(letters, bytes.TrimSpace(line)...)
			}
		}
		b.texts[in] = bytes.ToUpper(letters)
	}
	return b.texts[in], nil
}

type writer = func(*bench, io.Writer) error

func unpacked(debianPackage, file string) writer {
	return func(_ *bench, w io.Writer) error {
		list, err := exec.Command("dpkg", "-L", debianPackage).Output()
		if err != nil {
			return fmt.Errorf("install the Debian package %s: %w", debianPackage, err)
		}
		for path := range strings.SplitSeq(string(list), "\n") {
			if filepath.Base(path) == file {
				return execute(w, nil, "gzip", "-dc", path)
			}
		}
		return fmt.Errorf("the Debian package %s has no %s", debianPackage, file)
	}
}

// filtered pipes an input through a program that takes -c.
func filtered(in *input, program ...string) writer {
	return func(b *bench, w io.Writer) error {
		path, err := b.path(in)
		if err != nil {
			return err
		}
		return execute(w, nil, slices.Concat(program, []string{"-c", path})...)
	}
}

func copied(in *input) writer {
	return func(b *bench, w io.Writer) error {
		path, err := b.path(in)
		if err != nil {
			return err
		}
		file, err := os.Open(path)
		if err != nil {
			return err
		}
		defer file.Close()
		_, err = io.Copy(w, file)
		return err
	}
}

func tenfold(write writer) writer {
	return func(b *bench, w io.Writer) (err error) {
		for i := 0; i < 10 && err == nil; i++ {
			err = write(b, w)
		}
		return err
	}
}

func withoutN(in *input, width int) writer {
	return func(b *bench, w io.Writer) error {
		letters, err := b.letters(in)
		if err != nil {
			return err
		}
		return writeRecord(w, "X", bytes.ReplaceAll(letters, []byte("N"), nil), width)
	}
}

// threeBillion repeats human as one record, in lines of width letters, or on one if width is 0.
func threeBillion(width int) writer {
	return func(b *bench, w io.Writer) error {
		letters, err := b.letters(human)
		text := letters
		if width > 0 {
			text = append(bytes.Join(slices.Collect(slices.Chunk(letters, width)), []byte("\n")), '\n')
		}
		if err == nil {
			_, err = io.WriteString(w, ">X\n")
		}
		for written := int64(0); written < 3e9 && err == nil; written += int64(len(letters)) {
			_, err = w.Write(text)
		}
		return err
	}
}

func writeRecord(w io.Writer, name string, letters []byte, width int) error {
	record := fmt.Appendf(nil, ">%s\n", name)
	for line := range slices.Chunk(letters, width) {
		record = append(append(record, line...), '\n')
	}
	_, err := w.Write(record)
	return err
}
