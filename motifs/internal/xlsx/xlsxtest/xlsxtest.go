// Package xlsxtest builds workbooks for tests.
package xlsxtest

import (
	"archive/zip"
	"fmt"
	"io"
	"strings"
	"testing"
)

// Workbook packs the <si> elements of shared strings and each sheet's <row> elements.
// The sheets are named s1, s2 and so on.
func Workbook(t testing.TB, shared string, sheets ...string) string {
	var list string
	relations := `<Relationship Id="t" Type="x/sharedStrings" Target="/xl/sharedStrings.xml"/>`
	parts := map[string]string{"xl/sharedStrings.xml": "<sst>" + shared + "</sst>"}
	for i, rows := range sheets {
		list += fmt.Sprintf(`<sheet name="s%d" r:id="r%[1]d"/>`, i+1)
		relations += fmt.Sprintf(`<Relationship Id="r%d" Type="x/worksheet" Target="worksheets/%[1]d.xml"/>`, i+1)
		parts[fmt.Sprintf("xl/worksheets/%d.xml", i+1)] = "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"
	}
	parts["xl/workbook.xml"] = `<workbook xmlns:r="r"><sheets>` + list + "</sheets></workbook>"
	parts["xl/_rels/workbook.xml.rels"] = "<Relationships>" + relations + "</Relationships>"

	var data strings.Builder
	archive := zip.NewWriter(&data)
	for name, content := range parts {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: name})
		if err == nil {
			_, err = io.WriteString(w, content)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return data.String()
}

// Rows turns lines of comma-separated cells into <row> elements.
func Rows(csv string) (rows string) {
	for line := range strings.SplitSeq(csv, "\n") {
		rows += "<row>"
		for cell := range strings.SplitSeq(line, ",") {
			rows += `<c t="inlineStr"><is><t>` + cell + "</t></is></c>"
		}
		rows += "</row>"
	}
	return rows
}
