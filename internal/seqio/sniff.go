package seqio

import (
	"bytes"
	"fmt"
	"strings"
)

// trimStart removes what may come before a file's first word.
func trimStart(head []byte) []byte {
	for len(head) > 0 && (isPadding(head[0]) || isLineEnd(head[0])) {
		head = head[1:]
	}
	return head
}

// sniff returns the format of the text that starts with head, or none if the parser must tell.
// It refuses what is known to be something else.
func sniff(head []byte) (Format, error) {
	if hasPrefix(head, bamMagic) {
		return BAM, nil
	}
	text := trimStart(head)
	if kind := otherKind(head, text); kind != "" {
		return 0, fmt.Errorf("not FASTA, FASTQ or BAM: this is %s", kind)
	}
	switch {
	case hasPrefix(text, ">"):
		return FASTA, nil
	case hasPrefix(text, "@"):
		return FASTQ, nil
	}
	return 0, nil
}

// otherKind names the files that people give in place of sequences, with what to do about them.
func otherKind(head, text []byte) string {
	const tarMagicAt = 257
	switch {
	case len(head) > tarMagicAt && hasPrefix(head[tarMagicAt:], "ustar\x00", "ustar  \x00"):
		return "a tar archive; unpack it first"
	case hasPrefix(text, "@HD\tVN:", "@SQ\tSN:", "@RG\tID:", "@PG\tID:"):
		return "SAM; convert it with `samtools fastq`"
	case len(text) == 0 || hasPrefix(text, ">", "@", ";"):
		return ""
	}
	if kind := binaryKind(head); kind != "" {
		return kind
	}
	return textKind(text)
}

func binaryKind(head []byte) string {
	const document = "; save the sequences as plain text"
	switch isZip := hasPrefix(head, "PK\x03\x04"); {
	case isZip && containsAny(head, "word/"):
		return "a Word document" + document
	case isZip && containsAny(head, "xl/"):
		return "an Excel workbook" + document
	case isZip && containsAny(head, "[Content_Types].xml", "_rels/", "docProps/", "opendocument"), hasPrefix(head, "\xd0\xcf\x11\xe0"):
		return "a Word, Excel or other office document" + document
	case isZip:
		return "a zip archive; unpack it first"
	case hasPrefix(head, "%PDF"):
		return "a PDF document" + document
	case hasPrefix(head, `{\rtf`):
		return "a rich text (RTF) document" + document
	case hasPrefix(head, "\xff\xfe\x00\x00", "\x00\x00\xfe\xff"):
		return "UTF-32 text; save it as UTF-8"
	case hasPrefix(head, "CRAM"):
		return "CRAM; convert it with `samtools fastq`"
	case hasPrefix(head, "NCBI.sra"):
		return "an SRA archive; convert it with `fasterq-dump`"
	case hasPrefix(head, "\x43\x27\x41\x1a", "\x1a\x41\x27\x43"):
		return "a 2bit file; convert it with `twoBitToFa`"
	case hasPrefix(head, "\x89HDF", "\x8bPOD"):
		return "raw signal (FAST5 or POD5) or other HDF5 data; call the bases first"
	case hasPrefix(head, "ABIF"):
		return "a Sanger trace (AB1); export it as FASTA"
	case bytes.IndexByte(head, 0) >= 0:
		return "binary data"
	}
	return ""
}

func textKind(text []byte) string {
	const export = "; export it as FASTA"
	switch {
	case hasPrefix(text, "LOCUS "):
		return "a GenBank file" + export
	case hasPrefix(text, "ID   "):
		return "an EMBL or UniProt file" + export
	case hasPrefix(text, "CLUSTAL", "# STOCKHOLM", "#NEXUS"):
		return "an alignment" + export
	case hasPrefix(text, "##gff"):
		return "a GFF annotation"
	case hasPrefix(text, "##fileformat=VCF"):
		return "a VCF file"
	case hasPrefix(text, "version https://git-lfs"):
		return "a Git LFS pointer; run `git lfs pull`"
	case hasPrefix(text, "<") && containsAny(bytes.ToLower(text), "<html", "<!doctype html"):
		return "an HTML page; did a download fail?"
	case hasPrefix(text, "<?xml"):
		return "an XML document"
	case len(bytes.Trim(text, "ACGTUNacgtun\r\n")) == 0:
		return "a sequence without a header; put a line such as `>name` before it"
	}
	return ""
}

func containsAny(data []byte, parts ...string) bool {
	for _, part := range parts {
		if strings.Contains(string(data), part) {
			return true
		}
	}
	return false
}
