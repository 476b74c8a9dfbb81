package format

import "github.com/oligrep/oligrep/cmd/oligrep/internal/shard"

// AppendItem appends a row whose record is not known yet, for a shard.
func (r *Row) AppendItem(dst []byte) []byte {
	dst = shard.AppendInt(shard.AppendInt(dst, r.Start), r.End-r.Start)
	dst = shard.AppendBool(shard.AppendInt(dst, r.Distance), r.Minus)
	return shard.AppendBytes(dst, r.File, r.Pattern, r.Upstream, r.Matched, r.Downstream, r.CIGAR, r.Aligned)
}

// ReadItem fills the row from an item of a shard that begins at start.
func (r *Row) ReadItem(item *shard.Fields, start shard.Place) {
	r.SeqID, r.Start = start.ID, start.Position+item.Int()
	r.End = r.Start + item.Int()
	r.Distance, r.Minus = int(item.Int()), item.Bool()
	item.Bytes(&r.File, &r.Pattern, &r.Upstream, &r.Matched, &r.Downstream, &r.CIGAR, &r.Aligned)
}
