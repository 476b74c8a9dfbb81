package outfile

import (
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"sync"
)

// draft is a regular file being written beside the one that it will become.
type draft struct {
	file      *os.File // nil at rest
	target    string
	temporary string
	unnamed   bool // it gets its temporary name as late as it can, so even a kill leaves nothing behind
}

// openUnnamed is replaced by tests, to take the way of the systems without unnamed files.
var openUnnamed = createUnnamed

// drafts holds those that are neither committed nor discarded.
var drafts struct {
	sync.Mutex
	open map[*draft]struct{}
}

// newDraft starts a replacement for path. older describes the file now there, if any.
func newDraft(path string, older fs.FileInfo) (*draft, error) {
	target, err := followLinks(path)
	if err != nil {
		return nil, err
	}
	if older != nil {
		// A rename would replace even a file that its owner has write-protected.
		probe, err := os.OpenFile(target, os.O_WRONLY, 0)
		if err != nil {
			return nil, err
		}
		probe.Close()
	}
	dir, _ := filepath.Split(target)
	d := &draft{target: target, temporary: dir + ".oligrep-" + strconv.FormatUint(rand.Uint64(), 36) + ".tmp"}
	if err := d.create(dir + "."); err != nil {
		return nil, err
	}
	if older != nil {
		_ = d.file.Chmod(older.Mode().Perm()) // some file systems have no modes
	}
	return d, nil
}

func (d *draft) create(dir string) (err error) {
	drafts.Lock()
	defer drafts.Unlock()
	if d.file, d.unnamed = openUnnamed(dir); !d.unnamed {
		watchSignals()
		if d.file, err = os.OpenFile(d.temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err != nil {
			return err
		}
	}
	if drafts.open == nil {
		drafts.open = map[*draft]struct{}{}
	}
	drafts.open[d] = struct{}{}
	return nil
}

func (d *draft) Write(p []byte) (n int, err error) {
	if d.file == nil {
		if d.file, err = os.OpenFile(d.temporary, os.O_WRONLY|os.O_APPEND, 0); err != nil {
			return 0, err
		}
	}
	return d.file.Write(p)
}

func (d *draft) rest() error {
	watchSignals()
	drafts.Lock()
	defer drafts.Unlock()
	return d.close()
}

// close leaves the draft under its temporary name.
func (d *draft) close() error {
	if d.file == nil {
		return nil
	}
	if d.unnamed {
		if err := giveName(d.file, d.temporary); err != nil {
			return err
		}
	}
	file := d.file
	d.file, d.unnamed = nil, false
	return file.Close() // network file systems report a full disk as late as this
}

func (d *draft) commit() error {
	drafts.Lock()
	defer drafts.Unlock()
	if err := d.close(); err != nil {
		return err
	}
	delete(drafts.open, d)
	return os.Rename(d.temporary, d.target)
}

func (d *draft) discard() {
	drafts.Lock()
	defer drafts.Unlock()
	delete(drafts.open, d)
	d.file.Close()
	d.remove()
}

func (d *draft) remove() {
	if err := os.Remove(d.temporary); err != nil && !errors.Is(err, fs.ErrNotExist) {
		d.file.Close() // Windows removes no open file
		os.Remove(d.temporary)
	}
}

// followLinks returns the file that writing to path would change, which need not exist yet.
func followLinks(path string) (string, error) {
	const maxLinks = 40
	for range maxLinks {
		target, err := os.Readlink(path)
		if err != nil {
			return path, nil
		}
		if !filepath.IsAbs(target) {
			// Not Join: cleaning ".." away is wrong below a linked directory.
			dir, _ := filepath.Split(path)
			target = dir + target
		}
		path = target
	}
	return "", errors.New("too many levels of symbolic links")
}
