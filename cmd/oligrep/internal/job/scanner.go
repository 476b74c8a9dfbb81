package job

import (
	"fmt"
	"slices"
	"strings"

	"github.com/oligrep/oligrep/alphabet"
	"github.com/oligrep/oligrep/engine"
	"github.com/oligrep/oligrep/internal/seqio"
)

// Scanner searches chunks for one worker, and counts what it finds.
type Scanner struct {
	*engine.Scanner
	// Reach is how far beyond the chunk's own letters hits may start. The margin must allow for it.
	Reach int

	job *Job
	// selection holds the regions, if the pipeline does not heed them.
	selection *seqio.Selection
	tally     *tally
	byPattern []int64
}

// Search calls emit with the chunk's hits, in output order, several times for a dense record and
// never for one without hits. Their positions are indices into chunk.Sequence(record).
func (s *Scanner) Search(chunk *seqio.Chunk, emit func(record int, hits []engine.Hit) error) error {
	if err := s.job.checkAlphabet(chunk); err != nil {
		return err
	}
	if s.selection != nil {
		s.selection.Meet(chunk)
	}
	var found int64
	batch := engine.Batch{Letters: chunk.Letters, Ends: chunk.Ends, From: chunk.From, To: min(chunk.To+s.Reach, len(chunk.Letters))}
	err := s.Scan(s.job.call.Context, batch, func(record int, hits []engine.Hit) error {
		if hits = s.inRegions(chunk, record, hits); len(hits) == 0 {
			return nil
		}
		owned := chunk.To - chunk.Start(record)
		for i := 0; i < len(hits) && hits[i].Start < owned; i++ {
			s.byPattern[hits[i].Pattern]++
			found++
		}
		return emit(record, hits)
	})
	s.tally.hits.Add(found)
	s.tally.letters.Add(int64(chunk.To - chunk.From))
	s.tally.records.Add(s.recordsEnded(chunk))
	return err
}

func (s *Scanner) inRegions(chunk *seqio.Chunk, record int, hits []engine.Hit) []engine.Hit {
	switch {
	case s.selection != nil:
		id, offset := chunk.ID(record), chunk.Position(record, chunk.Start(record))
		return slices.DeleteFunc(hits, func(hit engine.Hit) bool {
			return !s.selection.Holds(id, offset+int64(hit.Start), offset+int64(hit.End))
		})
	case chunk.Limit < len(chunk.Letters):
		return slices.DeleteFunc(hits, func(hit engine.Hit) bool { return chunk.Start(record)+hit.End > chunk.Limit })
	}
	return hits
}

// recordsEnded counts each record once, in the chunk that has its end. Regions have no such chunk.
func (s *Scanner) recordsEnded(chunk *seqio.Chunk) int64 {
	switch {
	case s.job.regions != nil:
		return 0
	case chunk.CutEnd:
		return int64(len(chunk.Ends) - 1)
	}
	return int64(len(chunk.Ends))
}

// checkAlphabet refuses an input that starts like protein, in which a search for DNA would quietly find nothing.
func (j *Job) checkAlphabet(chunk *seqio.Chunk) error {
	if j.Options.Alphabet != alphabet.DNA || chunk.FirstRecord != 0 || chunk.Offset != 0 || !isProtein(chunk.Letters) {
		return nil
	}
	return fmt.Errorf("%s: record %.80q is protein, not DNA: use --alphabet protein", Label(j.Files[chunk.File]), chunk.ID(0))
}

// isProtein looks for the residues that are no IUPAC base, which make up a third of most proteins.
func isProtein(letters []byte) bool {
	const sampleSize, leastResidues = 1000, 3
	sample, residues := letters[:min(len(letters), sampleSize)], 0
	for _, letter := range sample {
		if strings.IndexByte("EFILPQefilpq", letter) >= 0 {
			residues++
		}
	}
	return residues >= max(leastResidues, len(sample)/8)
}
