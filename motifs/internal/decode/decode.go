// Package decode turns the bytes of a pattern file into UTF-8 text with LF line ends.
package decode

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const byteOrderMark = "\ufeff"

// Load returns all of r, unpacked if it is gzip. It refuses more than limit bytes.
func Load(r io.Reader, limit int64) (string, error) {
	tooLarge := func() error { return fmt.Errorf("larger than %d MiB, the limit for a pattern file", limit>>20) }
	size := sizeOf(r)
	if size > limit {
		return "", tooLarge()
	}
	r, err := unpack(r)
	if err != nil {
		return "", err
	}
	var data strings.Builder
	data.Grow(int(size))
	n, err := io.Copy(&data, io.LimitReader(r, limit+1))
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return "", fmt.Errorf("the file is cut short: %w", err)
	case err != nil:
		return "", err
	case n > limit:
		return "", tooLarge()
	}
	return data.String(), nil
}

// sizeOf returns the size of a regular file or of bytes in memory, or else 0.
func sizeOf(r io.Reader) int64 {
	if memory, ok := r.(interface{ Len() int }); ok {
		return int64(memory.Len())
	}
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	}
	return 0
}

func unpack(r io.Reader) (io.Reader, error) {
	buffered := bufio.NewReader(r)
	magic, err := buffered.Peek(2)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if string(magic) != "\x1f\x8b" {
		return buffered, nil
	}
	unpacked, err := gzip.NewReader(buffered)
	if err != nil {
		return nil, fmt.Errorf("damaged gzip header: %w", err)
	}
	return unpacked, nil
}

// Text decodes UTF-8, UTF-16 or Windows-1252. Only the last leaves no mark, so guessed reports it.
func Text(data string) (text string, guessed bool, err error) {
	if err := refuse(data, binaryKinds[:]); err != nil {
		return "", false, err
	}
	if text, err = fromUTF16(data); err != nil {
		return "", false, err
	}
	if guessed = !utf8.ValidString(text); guessed {
		text = fromWindows1252(text)
	}
	// Files joined with cat have a mark in the middle too.
	text = strings.ReplaceAll(text, byteOrderMark, "")
	if strings.Contains(text, "\r") {
		text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	}
	if at := strings.IndexByte(text, 0); at >= 0 {
		return "", false, fmt.Errorf("not a text file: line %d holds a NUL byte", 1+strings.Count(text[:at], "\n"))
	}
	return text, guessed, refuse(strings.TrimSpace(text), textKinds[:])
}

// fromUTF16 decodes UTF-16, told by its mark or by the zero halves of ASCII letters, and returns other data as it is.
func fromUTF16(data string) (string, error) {
	var order unicode.Endianness
	switch {
	case strings.HasPrefix(data, "\xff\xfe"), len(data) >= 4 && data[1] == 0 && data[3] == 0:
		order = unicode.LittleEndian
	case strings.HasPrefix(data, "\xfe\xff"), len(data) >= 4 && data[0] == 0 && data[2] == 0:
		order = unicode.BigEndian
	default:
		return data, nil
	}
	if len(data)%2 != 0 {
		return "", errors.New("the file is cut short: it ends inside a UTF-16 character")
	}
	return unicode.UTF16(order, unicode.UseBOM).NewDecoder().String(data)
}

// fromWindows1252 keeps what is valid UTF-8, since a file edited in two programs can hold both.
func fromWindows1252(data string) string {
	var text strings.Builder
	text.Grow(len(data))
	for data != "" {
		r, size := utf8.DecodeRuneInString(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		text.WriteRune(r)
		data = data[size:]
	}
	return text.String()
}

// A kind is a sort of file that gets passed for a pattern file by mistake.
type kind struct{ magic, message string }

const (
	saveAsText = "; save the patterns as FASTA, CSV or .xlsx"
	unpackIt   = "-compressed; unpack it, or use gzip"
)

var binaryKinds = [...]kind{
	{"\xd0\xcf\x11\xe0", "an old or password-protected Excel or Word file" + saveAsText},
	{"%PDF-", "a PDF file" + saveAsText},
	{"\x28\xb5\x2f\xfd", "zstd" + unpackIt},
	{"\xfd7zXZ", "xz" + unpackIt},
	{"BZh91AY", "bzip2" + unpackIt},
}

var textKinds = [...]kind{
	{`{\rtf`, "a rich-text file" + saveAsText},
	{"<!doctype", "a web page" + saveAsText},
	{"<html", "a web page" + saveAsText},
	{"<?xml", "an XML file" + saveAsText},
	{"LOCUS       ", "a GenBank file" + saveAsText},
}

func refuse(data string, kinds []kind) error {
	for _, k := range kinds {
		start := data[:min(len(data), len(k.magic))]
		if start == k.magic || k.magic[0] == '<' && strings.EqualFold(start, k.magic) {
			return errors.New("this is " + k.message)
		}
	}
	return nil
}
