package job

import (
	"io"
	"slices"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/format"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/shard"
)

// rowsPlan is what a shard of locate stores for the merge.
type rowsPlan struct {
	Format  string         `json:"format"`
	Options format.Options `json:"options"`
	Flank   int            `json:"flank"`
}

func (p *rowsPlan) Valid() bool { return slices.Contains(format.Names(), p.Format) }

// The kinds of item in a shard of locate.
const (
	rowItem    = iota
	lengthItem // where the record in which the shard began ends
	itemKinds
)

// MergeRows joins the shards of WriteRows. out need not be buffered.
func MergeRows(out io.Writer, set *shard.Set) error {
	var plan rowsPlan
	if err := set.ReadPlan(&plan); err != nil {
		return err
	}
	f := format.New(plan.Format, plan.Options)
	return f.Write(out, func(out io.Writer) error {
		var row format.Row
		return set.Render(out, func(dst []byte, item *shard.Fields, start shard.Place) []byte {
			if item.Below(itemKinds) == rowItem {
				row.ReadItem(item, start)
				return f.AppendRow(dst, &row)
			}
			if f.AppendRecord == nil {
				item.Fail()
				return dst
			}
			return f.AppendRecord(dst, start.ID, start.Position+item.Int())
		})
	})
}
