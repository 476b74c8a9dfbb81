package seqio

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"strconv"
	"strings"

	"github.com/oligrep/oligrep/internal/seqio/scan"
)

// Region is a part of the records with one id, 0-based and half-open.
type Region struct {
	Name       string
	Start, End int64
}

// openEnd is the End of a region that runs to the end of its record. Margins can be added to it.
const openEnd = math.MaxInt64 / 2

// ParseRegion reads NAME, NAME:START or NAME:START-END, 1-based and inclusive, as samtools does.
// A name that itself ends like a range goes in braces: {HLA-A*01:01}:1-100.
func ParseRegion(text string) (Region, error) {
	name, span := text, ""
	if end := strings.LastIndexByte(text, '}'); strings.HasPrefix(text, "{") && end > 0 {
		name, span = text[1:end], strings.TrimPrefix(text[end+1:], ":")
	} else if colon := strings.LastIndexByte(text, ':'); colon >= 0 && strings.Trim(text[colon+1:], "0123456789,-") == "" {
		name, span = text[:colon], text[colon+1:]
	}
	first, last, _ := strings.Cut(strings.ReplaceAll(span, ",", ""), "-")
	start, startErr := strconv.ParseInt(cmp.Or(first, "1"), 10, 63)
	end, endErr := strconv.ParseInt(cmp.Or(last, strconv.FormatInt(openEnd, 10)), 10, 63)
	switch {
	case name == "" || startErr != nil || endErr != nil:
		return Region{}, fmt.Errorf("region %q is not NAME or NAME:START-END", text)
	case start < 1:
		return Region{}, fmt.Errorf("region %q starts at 0, but positions count from 1", text)
	case end < start:
		return Region{}, fmt.Errorf("region %q ends before it starts", text)
	}
	return Region{name, start - 1, end}, nil
}

// ReadRegions reads the first three columns of a BED file, which may be compressed.
func ReadRegions(path string) ([]Region, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, inputError(path, 0, err)
	}
	defer f.Close()
	head, text, err := peek(f)
	if err == nil {
		_, text, err = unwrap(head, text)
	}
	if err != nil {
		return nil, inputError(path, 0, err)
	}
	return parseBED(path, text)
}

func parseBED(name string, text io.Reader) (regions []Region, err error) {
	lines := bufio.NewScanner(text)
	lines.Buffer(nil, MaxHeader)
	lines.Split(splitLines)
	for line := int64(1); lines.Scan(); line++ {
		columns := strings.Fields(strings.TrimPrefix(lines.Text(), byteOrderMark))
		if len(columns) == 0 || columns[0][0] == '#' || columns[0] == "track" || columns[0] == "browser" {
			continue
		}
		columns = append(columns, "", "")
		start, startErr := strconv.ParseInt(columns[1], 10, 63)
		end, endErr := strconv.ParseInt(columns[2], 10, 63)
		if startErr != nil || endErr != nil || start < 0 || end < start {
			return nil, inputError(name, line, fmt.Errorf("expected a BED line of name, start and end, found %.80q", lines.Text()))
		}
		regions = append(regions, Region{columns[0], start, end})
	}
	if err = lines.Err(); err == nil && len(regions) == 0 {
		err = errors.New("the file has no regions")
	}
	if err != nil {
		return nil, inputError(name, 0, err)
	}
	return regions, nil
}

// splitLines is bufio.ScanLines for lines that end in LF, CRLF or CR.
func splitLines(data []byte, atEOF bool) (advance int, line []byte, err error) {
	end := scan.LineEnd(data)
	switch {
	case len(data) == 0 || end+1 >= len(data) && !atEOF:
		return 0, nil, nil
	case hasPrefix(data[end:], "\r\n"):
		return end + 2, data[:end], nil
	}
	return min(end+1, len(data)), data[:end], nil
}
