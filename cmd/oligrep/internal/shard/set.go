package shard

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

// Source is a file that holds a shard.
type Source struct {
	Label string
	// Read passes the file to use. It is called twice, so that only one file is open at a time.
	Read func(use func(io.Reader) error) error
}

// Sink takes the frames of all shards, in order.
type Sink struct {
	Text io.Writer
	// Items reads one item, of a shard that begins at start.
	Items func(item *Fields, start Place) error
}

// Set is all the shards of one run.
type Set struct {
	// Head is that of the first source.
	Head    Head
	members []member
}

type member struct {
	Source
	index int
}

// Gather checks that sources, in any order, are one run's shards, each once.
func Gather(sources []Source) (*Set, error) {
	s := new(Set)
	for i, source := range sources {
		err := source.read(func(r *reader) error {
			if i == 0 {
				s.Head = r.head
			}
			s.members = append(s.members, member{source, r.head.Index})
			if how := difference(&s.Head, &r.head); how != "" {
				return fmt.Errorf("this is from another run than %s: %s", sources[0].Label, how)
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	slices.SortStableFunc(s.members, func(a, b member) int { return cmp.Compare(a.index, b.index) })
	return s, s.checkComplete()
}

func (s Source) read(use func(*reader) error) error {
	return s.Read(func(file io.Reader) error {
		r, err := newReader(file)
		if err == nil {
			err = use(r)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", s.Label, err)
		}
		return nil
	})
}

func difference(a, b *Head) string {
	switch {
	case a.Command != b.Command:
		return fmt.Sprintf("it is from %s, not %s", b.Command, a.Command)
	case a.Count != b.Count:
		return fmt.Sprintf("it is one of %d shards, not of %d", b.Count, a.Count)
	case a.Version != b.Version:
		return fmt.Sprintf("oligrep %s wrote it, not %s", b.Version, a.Version)
	case a.Inputs != b.Inputs:
		return "its input files differ"
	case a.Search != b.Search:
		return "its patterns or search flags differ"
	case !bytes.Equal(a.Plan, b.Plan):
		return "its other flags differ, or it is another of the command's outputs"
	}
	return ""
}

func (s *Set) checkComplete() error {
	for i, m := range s.members[1:] {
		if before := s.members[i]; before.index == m.index {
			return fmt.Errorf("shard %d of %d is given twice: as %s and as %s", m.index, s.Head.Count, before.Label, m.Label)
		}
	}
	if len(s.members) == s.Head.Count {
		return nil
	}
	const maxNamed = 20
	var missing []string
	for index, rest := 1, s.members; index <= s.Head.Count && len(missing) <= maxNamed; index++ {
		if len(rest) > 0 && rest[0].index == index {
			rest = rest[1:]
		} else {
			missing = append(missing, strconv.Itoa(index))
		}
	}
	if len(missing) > maxNamed {
		missing[maxNamed] = "..."
	}
	return fmt.Errorf("%d of %d shards missing: %s", s.Head.Count-len(s.members), s.Head.Count, strings.Join(missing, ", "))
}

// ReadPlan fills plan with the command's settings.
func (s *Set) ReadPlan(plan interface{ Valid() bool }) error {
	if json.Unmarshal(s.Head.Plan, plan) != nil || !plan.Valid() {
		return fmt.Errorf("%s: %w", s.members[0].Label, errDamaged)
	}
	return nil
}

// Feed gives sink the frames of all shards.
func (s *Set) Feed(sink Sink) error {
	var place Place
	for _, m := range s.members {
		err := m.read(func(r *reader) (err error) {
			if r.head.Index != m.index || difference(&s.Head, &r.head) != "" {
				return errors.New("the file was replaced during the merge")
			}
			place, err = r.feed(sink, place)
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// Render writes the shards' text to out, and each item as appendItem renders it.
func (s *Set) Render(out io.Writer, appendItem func(dst []byte, item *Fields, start Place) []byte) error {
	buffered := bufio.NewWriterSize(out, 64<<10)
	err := s.Feed(Sink{Text: buffered, Items: func(item *Fields, start Place) error {
		_, err := buffered.Write(appendItem(buffered.AvailableBuffer(), item, start))
		return err
	}})
	if err != nil {
		return err
	}
	return buffered.Flush()
}
