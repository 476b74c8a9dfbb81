package count

import (
	"errors"
	"io"
	"math"

	"github.com/oligrep/oligrep/cmd/oligrep/internal/job"
	"github.com/oligrep/oligrep/cmd/oligrep/internal/shard"
)

// An item's link says what it counts.
const (
	wholeRecords = iota
	firstPiece
	laterPiece
	// regionOfRecord is added to the record's number, by which its regions find each other.
	regionOfRecord
)

// joiner takes items in input order, and writes the rows that they complete.
// In a shard it only sums whole records, and leaves the pieces to the merge.
type joiner struct {
	*table
	out  job.Stream
	file int
	// sum counts the file's finished records, and record the open one.
	sum, record, incoming *tally
	id                    []byte
	link                  int64 // of the open record, or wholeRecords
	scratch               []byte
}

func newJoiner(t *table, out job.Stream) *joiner {
	return &joiner{table: t, out: out, sum: newTally(t.Limits), record: newTally(t.Limits), incoming: newTally(t.Limits)}
}

// Write takes items.
func (j *joiner) Write(items []byte) (int, error) {
	for fields := shard.NewFields(items); fields.More(); {
		if err := errors.Join(j.read(fields), fields.Err()); err != nil {
			return 0, err
		}
	}
	return len(items), nil
}

// finishedRows is a joiner as the writer of the rows of whole records.
type finishedRows struct{ *joiner }

func (j *joiner) rows() io.Writer { return finishedRows{j} }

func (r finishedRows) Write(rows []byte) (int, error) {
	if err := r.endRecord(); err != nil {
		return 0, err
	}
	return r.out.Text.Write(rows)
}

func (j *joiner) read(item *shard.Fields) error {
	files := math.MaxInt
	if len(j.Files) > 0 {
		files = len(j.Files)
	}
	var id []byte
	file, link := item.Below(files), item.Int()
	item.Bytes(&id)
	j.incoming.readItem(item)
	if err := j.advance(file); err != nil {
		return err
	}
	switch {
	case link == wholeRecords:
		j.sum.add(j.incoming)
		return nil
	case j.out.Items != nil:
		return j.write(j.out.Items, appendItem(j.scratch, file, link, id, j.incoming))
	case link == firstPiece || link >= regionOfRecord && link != j.link:
		if err := j.endRecord(); err != nil {
			return err
		}
		j.id, j.link = append(j.id[:0], id...), link
	}
	j.record.extend(j.incoming, j.BestOnly)
	return nil
}

func (j *joiner) write(out io.Writer, text []byte) error {
	j.scratch = text[:0]
	_, err := out.Write(text)
	return err
}

func (j *joiner) endRecord() error {
	if j.link == wholeRecords {
		return nil
	}
	defer j.record.clear()
	j.link = wholeRecords
	if j.By == byRecord {
		return j.write(j.out.Text, j.appendRecord(j.scratch, j.file, j.id, j.record))
	}
	j.sum.add(j.record)
	return nil
}

// advance ends the files before file. Those without records get their rows too.
func (j *joiner) advance(file int) (err error) {
	if j.file < file {
		err = j.endRecord()
	}
	for ; j.By == byFile && j.file < file && err == nil; j.file++ {
		err = j.endSum()
	}
	j.file = file
	return err
}

func (j *joiner) endSum() error {
	defer j.sum.clear()
	switch {
	case j.out.Items != nil && len(j.sum.touched) == 0:
		return nil
	case j.out.Items != nil:
		return j.write(j.out.Items, appendItem(j.scratch, j.file, wholeRecords, nil, j.sum))
	case j.By == byFile:
		return j.write(j.out.Text, j.appendFile(j.scratch, j.file, j.sum))
	}
	return j.write(j.out.Text, j.appendPatterns(j.scratch, j.sum))
}

func (j *joiner) finish() error {
	if j.By == byFile {
		return j.advance(len(j.Files))
	}
	if err := j.endRecord(); err != nil || j.By == byRecord {
		return err
	}
	return j.endSum()
}
