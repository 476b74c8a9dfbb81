package job

import (
	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/format"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/shard"
	"github.com/oligrep/oligrep/engine"
	"github.com/oligrep/oligrep/internal/seqio"
)

// WriteRows searches the inputs and writes a row for each hit.
func (j *Job) WriteRows(layout *Layout) error {
	name, options, err := layout.Choose(j, format.Names())
	if err != nil {
		return err
	}
	j.warnOfFlood()
	f, flank := format.New(name, options), layout.flankFor(name)
	names := make([][]byte, len(j.Panel.Patterns))
	for i, pattern := range j.Panel.Patterns {
		names[i] = []byte(pattern.Name)
	}
	renderer := rowRenderer{format: f, names: names, flank: flank, withFile: options.WithFile, file: -1}
	out, err := j.Stream(j.Out, rowsPlan{name, options, flank})
	if err != nil {
		return err
	}
	return out.Framed(f.Write, func(out Stream) error { return j.render(out, renderer) })
}

// rowRenderer fills one Row again and again.
type rowRenderer struct {
	scanner  *Scanner
	format   format.Format
	names    [][]byte
	flank    int
	withFile bool

	row      format.Row
	file     int
	unplaced bool
	sequence []byte
	offset   int64 // of sequence in its record
	// Room for the hit and its flanks, where they cross the origin or lie on the other strand.
	wrapped, reversed []byte
}

func (r *rowRenderer) begin(chunk *seqio.Chunk, record int) {
	r.unplaced = IsUnplaced(chunk, record)
	if r.withFile && chunk.File != r.file {
		r.file, r.row.File = chunk.File, append(r.row.File[:0], r.scanner.job.Files[chunk.File]...)
	}
	r.row.SeqID, r.sequence, r.offset = chunk.ID(record), chunk.Sequence(record), chunk.Position(record, chunk.Start(record))
}

func (r *rowRenderer) appendHit(dst []byte, hit engine.Hit) []byte {
	row := &r.row
	row.Pattern, row.Distance, row.Minus = r.names[hit.Pattern], hit.Distance, hit.Strand == engine.Minus
	row.Start, row.End = r.offset+int64(hit.Start), r.offset+int64(hit.End)
	letters, before, after := r.surroundings(hit)
	if row.Minus {
		r.reversed = alphabet.AppendReverseComplement(r.reversed[:0], letters)
		letters, before, after = r.reversed, after, before
	}
	end := len(letters) - after
	row.Upstream, row.Matched, row.Downstream = letters[:before], letters[before:end], letters[end:]
	if r.format.NeedsCIGAR {
		row.CIGAR = r.scanner.AppendCIGAR(row.CIGAR[:0], hit, r.sequence)
	}
	if r.format.NeedsAligned {
		row.Aligned = r.scanner.AppendAligned(row.Aligned[:0], hit, r.sequence)
	}
	if r.unplaced {
		return row.AppendItem(shard.AppendInt(dst, rowItem))
	}
	return r.format.AppendRow(dst, row)
}

// surroundings returns the hit's letters on the forward strand, with so many before and after it.
func (r *rowRenderer) surroundings(hit engine.Hit) (letters []byte, before, after int) {
	length := len(r.sequence)
	before, after = min(r.flank, hit.Start), min(r.flank, length-hit.End)
	if !r.scanner.job.Options.Circular || before == r.flank && after == r.flank {
		return r.sequence[hit.Start-before : hit.End+after], before, after
	}
	flank := min(r.flank, length)
	r.wrapped = r.wrapped[:0]
	for at := hit.Start - flank; at < hit.End+flank; at++ {
		r.wrapped = append(r.wrapped, r.sequence[(at+length)%length])
	}
	return r.wrapped, flank, flank
}
