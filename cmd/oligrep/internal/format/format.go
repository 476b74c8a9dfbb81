// Package format renders hits in the forms that other tools read. Each row is rendered from
// a Row alone, by appending to the caller's buffer, so that rows can be made in any order and place.
package format

import "slices"

// Row is one hit, with all that any format says about it.
type Row struct {
	File, SeqID, Pattern []byte
	// Start and End are 0-based and half-open, on the forward strand.
	Start, End int64
	Distance   int
	Minus      bool
	// Matched and its flanks are read on the hit's strand.
	Upstream, Matched, Downstream []byte
	// CIGAR runs in the pattern's direction, and Aligned holds the pattern's letters along it.
	CIGAR, Aligned []byte
}

// Options are the choices that all formats share. Shards store them.
type Options struct {
	NoHeader bool `json:"no_header"`
	// WithFile and WithFlanks add the row's File, and its Upstream and Downstream.
	WithFile   bool `json:"with_file"`
	WithFlanks bool `json:"with_flanks"`
	Protein    bool `json:"protein"`
	Circular   bool `json:"circular"`
	// Colour allows terminal escape codes.
	Colour bool `json:"colour"`
	// Version is the program's, for formats that name their maker.
	Version string `json:"version"`
}

// Format renders rows. It is safe for concurrent use.
type Format struct {
	// NeedsCIGAR and NeedsAligned say which of a Row's costly fields are read.
	NeedsCIGAR, NeedsAligned bool
	// Header comes before all else.
	Header string
	// AppendRow appends one row and its line end.
	AppendRow func(dst []byte, row *Row) []byte
	// AppendRecord is nil unless the format lists the records searched. Its lines may come
	// anywhere among the rows: Write puts them first.
	AppendRecord func(dst, seqID []byte, length int64) []byte
}

type kind struct {
	name       string
	extensions []string
	build      func(Options) Format
}

var kinds = []kind{
	{"tsv", []string{".tsv"}, newTSV},
	{"csv", []string{".csv"}, newCSV},
	{"bed", []string{".bed"}, newBED},
	{"gff3", []string{".gff3", ".gff"}, newGFF3},
	{"sam", []string{".sam"}, newSAM},
	{"jsonl", []string{".jsonl", ".ndjson", ".json"}, newJSONL},
	{"fasta", []string{".fasta", ".fa", ".fna", ".faa", ".fas"}, newFASTA},
	{"pretty", []string{".pretty"}, newPretty},
}

// Names lists the formats. The first is the default.
func Names() []string {
	names := make([]string, len(kinds))
	for i, k := range kinds {
		names[i] = k.name
	}
	return names
}

// ForExtension returns the name of the format that files with a lower-case extension hold, or "".
func ForExtension(extension string) string {
	if extension == ".fastq" || extension == ".fq" {
		return "fastq"
	}
	for _, k := range kinds {
		if slices.Contains(k.extensions, extension) {
			return k.name
		}
	}
	return ""
}

// IsForeign reports whether a lower-case extension promises a file that oligrep does not write.
func IsForeign(extension string) bool {
	return slices.Contains([]string{".bam", ".cram", ".xlsx", ".xls", ".xz", ".bz2", ".zip"}, extension)
}

// New returns the format of that name, which must be one of Names.
func New(name string, options Options) Format {
	f := kinds[slices.Index(Names(), name)].build(options)
	if options.NoHeader {
		f.Header, f.AppendRecord = "", nil
	}
	return f
}

// Strand returns '+' or '-'.
func (r *Row) Strand() byte {
	if r.Minus {
		return '-'
	}
	return '+'
}

// appendExtras appends the optional fields, each after the label of the same index in labels.
func (o *Options) appendExtras(dst []byte, row *Row, labels *[3]string, escape func(dst, text []byte) []byte) []byte {
	if o.WithFlanks {
		dst = escape(append(dst, labels[0]...), row.Upstream)
		dst = escape(append(dst, labels[1]...), row.Downstream)
	}
	if o.WithFile {
		dst = escape(append(dst, labels[2]...), row.File)
	}
	return dst
}
