package report

import (
	"bufio"
	"bytes"
	"compress/flate"
	"embed"
	"encoding/binary"
	"encoding/json"
	"io"
	"strings"
)

//go:embed page
var pageFiles embed.FS

// pageData is all that the page knows. Users' names reach the page only through it.
type pageData struct {
	Title        string    `json:"title"`
	Amplicons    bool      `json:"amplicons"`
	PanelGiven   bool      `json:"panelGiven"`
	SamplesGiven bool      `json:"samplesGiven"`
	Pooled       bool      `json:"pooled"`
	ThreePrime   int       `json:"threePrime"`
	MaxDistance  int       `json:"maxDistance"`
	PatternNames []string  `json:"patternNames,omitempty"`
	Patterns     []pattern `json:"patterns,omitempty"`
	Samples      []string  `json:"samples,omitempty"`
	Tracks       []track   `json:"tracks,omitempty"`
	Unmapped     int       `json:"unmapped"`
	// Packed holds the cells and then the tracks' hits, as deflated varints. See page/data.js.
	Packed []byte `json:"packed"`
}

// WriteHTML writes the page.
func (r *Report) WriteHTML(w io.Writer) error {
	if err := r.checkSize(); err != nil {
		return err
	}
	data, err := json.Marshal(r.pageData()) // escapes <, so no name can end the script element
	if err != nil {
		return err
	}
	page, err := pageFiles.ReadFile("page/page.html")
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	for line := range strings.Lines(string(page)) {
		content := []byte(line)
		if name, ok := strings.CutPrefix(strings.TrimSpace(line), "@include "); ok && name == "data.json" {
			content = data
		} else if ok {
			if content, err = pageFiles.ReadFile("page/" + name); err != nil {
				return err
			}
		}
		_, _ = out.Write(content) // Flush returns the error
	}
	return out.Flush()
}

func (r *Report) pageData() pageData {
	return pageData{
		Title:        r.options.Title,
		Amplicons:    r.kind == amplicon,
		PanelGiven:   len(r.options.Patterns) > 0,
		SamplesGiven: len(r.options.Samples) > 0 || r.sampleBy(r.hasFiles) == ByResult,
		Pooled:       r.pooled,
		ThreePrime:   threePrime,
		MaxDistance:  maxDistance,
		PatternNames: r.patterns.names,
		Patterns:     r.patterns.items,
		Samples:      r.samples.names,
		Tracks:       r.tracks.list,
		Unmapped:     r.tracks.omitted,
		Packed:       r.pack(),
	}
}

func (r *Report) pack() []byte {
	// Nothing here can fail: the level is valid, and the bytes go to memory.
	var packed bytes.Buffer
	deflater, _ := flate.NewWriter(&packed, flate.BestSpeed)
	var numbers []byte
	for _, s := range r.samples.items {
		numbers = appendNumbers(numbers[:0], len(s.cells))
		for _, c := range s.cells {
			numbers = appendNumbers(numbers, int(c.hits), int(c.best))
		}
		_, _ = deflater.Write(numbers)
	}
	for i := range r.tracks.list {
		numbers = appendTrack(numbers[:0], &r.tracks.list[i])
		_, _ = deflater.Write(numbers)
	}
	_ = deflater.Close()
	return packed.Bytes()
}

func appendTrack(dst []byte, t *track) []byte {
	if t.bins == nil {
		for _, m := range t.marks {
			dst = appendNumbers(dst, m.pattern, m.strand, m.start, m.end-m.start, m.distance)
		}
		return dst
	}
	dst = appendNumbers(dst, binsPerStrand)
	for strand := range t.bins {
		for _, b := range t.bins[strand] {
			dst = appendNumbers(dst, b.hits, b.best)
		}
	}
	return dst
}

func appendNumbers(dst []byte, numbers ...int) []byte {
	for _, n := range numbers {
		dst = binary.AppendUvarint(dst, uint64(n))
	}
	return dst
}
