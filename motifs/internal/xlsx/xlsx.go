// Package xlsx reads the text of a workbook's cells.
//
// It uses archive/zip and encoding/xml because excelize's package initialiser
// would add milliseconds to every start of the program, with or without a workbook.
package xlsx

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strconv"
	"strings"

	"github.com/oligrep/oligrep/motifs/internal/grid"
)

// A small workbook can stand for a vast one: XML packs a thousandfold,
// one string can fill every cell, and one cell far to the right implies all before it.
const (
	maxUnpacked = 128 << 20 // bytes of XML, and of cell text
	maxCells    = 10_000_000
	maxColumns  = 16_384 // Excel's own
)

var errTooLarge = fmt.Errorf("the workbook is over the limit of %d MiB unpacked or %d cells; save it as CSV",
	maxUnpacked>>20, maxCells)

// Sheet is one tab of a workbook.
type Sheet struct {
	Name   string
	Hidden bool
	Rows   []grid.Row
}

// Is reports whether data is a zip archive, as a workbook is.
func Is(data string) bool { return strings.HasPrefix(data, "PK\x03\x04") }

// Read returns the sheets of a workbook in order.
func Read(data string) ([]Sheet, error) {
	archive, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, fmt.Errorf("damaged workbook: %w", err)
	}
	w := workbook{parts: make(map[string]*zip.File)}
	for _, part := range archive.File {
		w.parts[strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))] = part
	}
	if w.parts["xl/workbook.xml"] == nil {
		return nil, errors.New("this is a Word, OpenDocument or zip file, not an .xlsx workbook; save the patterns as CSV or .xlsx")
	}
	sheets, err := w.sheets()
	if err != nil && !errors.Is(err, errTooLarge) {
		err = fmt.Errorf("damaged workbook: %w", err)
	}
	return sheets, err
}

type workbook struct {
	parts  map[string]*zip.File
	shared []string
	// What has counted towards the limits so far.
	xmlBytes         uint64
	textBytes, cells int
}

type (
	sheetElement struct {
		Name  string `xml:"name,attr"`
		State string `xml:"state,attr"`
		ID    string `xml:"id,attr"`
	}
	relationElement struct {
		ID     string `xml:"Id,attr"`
		Type   string `xml:"Type,attr"`
		Target string `xml:"Target,attr"`
	}
	// textElement is plain, or in runs where part of it is coloured or underlined.
	textElement struct {
		Plain string   `xml:"t"`
		Runs  []string `xml:"r>t"`
	}
	rowElement struct {
		Number int           `xml:"r,attr"`
		Cells  []cellElement `xml:"c"`
	}
	cellElement struct {
		Place   string      `xml:"r,attr"`
		Type    string      `xml:"t,attr"`
		Value   string      `xml:"v"`
		Formula string      `xml:"f"`
		Inline  textElement `xml:"is"`
	}
)

func (t textElement) String() string { return t.Plain + strings.Join(t.Runs, "") }

// each calls visit for every element of that name in a part.
func each[T any](w *workbook, partName, elementName string, visit func(T) error) error {
	part := w.parts[strings.ToLower(partName)]
	if part == nil {
		return fmt.Errorf("%q is missing", partName)
	}
	// archive/zip fails a part that outgrows the size it declares.
	if part.UncompressedSize64 > maxUnpacked-w.xmlBytes {
		return errTooLarge
	}
	w.xmlBytes += part.UncompressedSize64
	content, err := part.Open()
	if err != nil {
		return err
	}
	defer content.Close()
	for decoder := xml.NewDecoder(content); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if start, ok := token.(xml.StartElement); ok && start.Name.Local == elementName {
			var element T
			if err := decoder.DecodeElement(&element, &start); err != nil {
				return err
			}
			if err := visit(element); err != nil {
				return err
			}
		}
	}
}

func (w *workbook) sheets() (sheets []Sheet, err error) {
	partNames := make(map[string]string)
	err = each(w, "xl/_rels/workbook.xml.rels", "Relationship", func(r relationElement) error {
		name, absolute := strings.CutPrefix(r.Target, "/")
		if !absolute {
			name = path.Join("xl", name)
		}
		partNames[r.ID] = name
		if !strings.HasSuffix(r.Type, "/sharedStrings") {
			return nil
		}
		return each(w, name, "si", func(text textElement) error {
			w.shared = append(w.shared, text.String())
			return nil
		})
	})
	if err != nil {
		return nil, err
	}
	err = each(w, "xl/workbook.xml", "sheet", func(s sheetElement) error {
		rows, err := w.rows(partNames[s.ID])
		sheets = append(sheets, Sheet{Name: s.Name, Hidden: s.State != "" && s.State != "visible", Rows: rows})
		return err
	})
	return sheets, err
}

func (w *workbook) rows(partName string) (rows []grid.Row, err error) {
	line := 0
	err = each(w, partName, "row", func(element rowElement) error {
		line = max(line+1, element.Number)
		row := grid.Row{Line: line}
		column := -1
		for _, cell := range element.Cells {
			column = max(column+1, columnOf(cell.Place))
			text, err := w.text(cell)
			if err != nil {
				return err
			}
			if text == "" {
				continue
			}
			w.cells += column + 1 - len(row.Cells)
			if w.textBytes += len(text); column >= maxColumns || w.cells > maxCells || w.textBytes > maxUnpacked {
				return errTooLarge
			}
			row.Cells = append(append(row.Cells, make([]string, column-len(row.Cells))...), text)
		}
		if len(row.Cells) > 0 {
			row.Comment = strings.HasPrefix(row.Cells[0], "#")
			rows = append(rows, row)
		}
		return nil
	})
	return rows, err
}

// columnOf returns the 0-based column of a place such as "AB12", or -1 if none is given.
func columnOf(place string) int {
	column := 0
	for i := 0; i < len(place) && 'A' <= place[i] && place[i] <= 'Z' && column <= maxColumns; i++ {
		column = column*26 + int(place[i]-'A') + 1
	}
	return column - 1
}

func (w *workbook) text(cell cellElement) (string, error) {
	text := cell.Value
	switch {
	case cell.Type == "inlineStr":
		text = cell.Inline.String()
	case cell.Type == "s" && text != "":
		index, err := strconv.Atoi(text)
		if err != nil || index < 0 || index >= len(w.shared) {
			return "", fmt.Errorf("cell %q refers to a string that is missing", cell.Place)
		}
		text = w.shared[index]
	case text == "" && cell.Formula != "" && cell.Type != "str":
		// A formula that was never worked out must not pass for an empty cell.
		text = "=" + cell.Formula
	}
	// Excel escapes the carriage return that comes along with pasted text.
	return strings.TrimSpace(strings.ReplaceAll(text, "_x000D_", "")), nil
}
