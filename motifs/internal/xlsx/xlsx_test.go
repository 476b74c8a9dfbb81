package xlsx

import (
	"archive/zip"
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/oligrep/oligrep/motifs/internal/grid"
	"github.com/oligrep/oligrep/motifs/internal/xlsx/xlsxtest"
)

const (
	sharedStrings = `<si><t>a</t><rPh><t>ruby</t></rPh></si><si><r><t>AC</t></r><r><rPr><b/></rPr><t>GT_x000D_ </t></r></si>`
	sparseRows    = `<row r="3"><c r="B3" t="s"><v>0</v></c><c r="D3" t="s"><v>1</v></c><c><v>2</v></c></row>` +
		`<row r="4"><c r="A4"/></row><row><c t="str"><f>B3</f><v>a</v></c><c><f>D3</f></c></row>`
)

func TestRead(t *testing.T) {
	got, err := Read(xlsxtest.Workbook(t, sharedStrings, sparseRows))
	want := []Sheet{{Name: "s1", Rows: []grid.Row{
		{Line: 3, Cells: []string{"", "a", "", "ACGT", "2"}},
		{Line: 5, Cells: []string{"a", "=D3"}},
	}}}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestReadRefusesDamage(t *testing.T) {
	whole := xlsxtest.Workbook(t, sharedStrings, sparseRows)
	for name, data := range map[string]string{
		"cut":            whole[:len(whole)-30],
		"changed":        strings.Replace(whole, "<t>AC<", "<t>AG<", 1),
		"missing string": xlsxtest.Workbook(t, "", sparseRows),
	} {
		if _, err := Read(data); err == nil || !strings.Contains(err.Error(), "damaged") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestReadRefusesVastWorkbooks(t *testing.T) {
	var declared strings.Builder
	archive := zip.NewWriter(&declared)
	for _, name := range []string{"xl/workbook.xml", "xl/_rels/workbook.xml.rels"} {
		if _, err := archive.CreateRaw(&zip.FileHeader{Name: name, UncompressedSize64: maxUnpacked + 1}); err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	longString := "<si><t>" + strings.Repeat("A", 1<<16) + "</t></si>"
	for name, data := range map[string]string{
		"unpacked size":   declared.String(),
		"repeated string": xlsxtest.Workbook(t, longString, strings.Repeat(`<row><c t="s"><v>0</v></c></row>`, maxUnpacked>>16+1)),
		"far column":      xlsxtest.Workbook(t, "", `<row><c r="ZZZZZZZZZZZZZZZZ1"><v>1</v></c></row>`),
	} {
		if _, err := Read(data); !errors.Is(err, errTooLarge) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

// FuzzRead changes the XML as well as the archive, whose checksums would stop most changes early.
func FuzzRead(f *testing.F) {
	f.Add(sharedStrings, sparseRows)
	f.Add(xlsxtest.Workbook(f, sharedStrings, sparseRows), xlsxtest.Rows("a,ACGT"))
	f.Fuzz(func(t *testing.T, shared, rows string) {
		for _, data := range []string{shared, xlsxtest.Workbook(t, shared, rows)} {
			sheets, err := Read(data)
			if err != nil {
				continue
			}
			for _, sheet := range sheets {
				for _, row := range sheet.Rows {
					if row.Cell(len(row.Cells)-1) == "" || len(row.Cells) > maxColumns {
						t.Fatalf("bad row %+v", row)
					}
				}
			}
		}
	})
}
