package motifs

import (
	"slices"
	"strings"
	"testing"

	"github.com/oligrep/oligrep/motifs/internal/xlsx/xlsxtest"
)

func TestReadWorkbook(t *testing.T) {
	order := xlsxtest.Rows(expand("Well,Name,Sequence\nA1,v4_F,$F*A"))
	motifs := xlsxtest.Rows(expand("name,motif\n\nv4_R,$R*A"))
	for _, c := range []struct {
		sheets           []string
		want, lastOrigin string
		warnings         []string
	}{
		{[]string{order, ""}, "v4_F=$FA", "f:2", nil},
		{
			[]string{xlsxtest.Rows("Read me"), order, motifs}, "v4_F=$FA v4_R=$R*A | v4[0] [1]", "f[s3]:3",
			[]string{"f[s1]: skipped a sheet without patterns"},
		},
	} {
		panel, err := Read(strings.NewReader(xlsxtest.Workbook(t, "", c.sheets...)), "f", Options{})
		if err != nil {
			t.Fatal(err)
		}
		last := panel.Patterns[len(panel.Patterns)-1]
		if summary(panel) != expand(c.want) || last.Origin != c.lastOrigin || !slices.Equal(panel.Warnings, c.warnings) {
			t.Errorf("got %s, from %s, with warnings %q", summary(panel), last.Origin, panel.Warnings)
		}
	}
}
