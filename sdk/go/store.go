package licensedesk

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"path/filepath"

	"license-desk.invalid/licensedesk/internal/files"
	"license-desk.invalid/licensedesk/internal/seal"
)

const (
	maxState      = 8 << 20
	maxStateFiles = 8
)

// store keeps the state in a sealed file.
//
// A file that this computer cannot open is left alone, and the next name is used. That file may
// be root's, or belong to another host that shares the volume.
type store struct {
	product string
	paths   []string
	log     *slog.Logger

	path       string
	box        *seal.Box
	onDisk     []byte // the content of path, so that an unchanged state is not written again
	unsaved    *state // what could not be written, and holds for as long as this process runs
	passedOver bool   // whether the last load met a file that is not ours
}

func newStore(folder, product string, log *slog.Logger) *store {
	s := &store{product: product, log: log}
	for number := 1; number <= maxStateFiles; number++ {
		// The name differs from the other kits', whose formats differ too.
		s.paths = append(s.paths, filepath.Join(folder, fmt.Sprintf("go-state-%d.bin", number)))
	}
	return s
}

// load returns the stored state, or else an empty one, which holds no license and confirms none.
func (s *store) load(machine Machine) *state {
	if s.unsaved != nil {
		return s.unsaved
	}
	var free string
	s.passedOver = false
	for _, path := range s.paths {
		loaded, err := s.open(path, machine)
		switch {
		case err == nil:
			return loaded
		case errors.Is(err, fs.ErrNotExist):
			free = cmp.Or(free, path)
		case errors.Is(err, seal.ErrDamaged), errors.Is(err, files.ErrUnfit):
			s.log.Warn("the license state is damaged, and is started afresh", "path", path)
			free = cmp.Or(free, path)
		default:
			s.passedOver = true
		}
	}
	s.path, s.box, s.onDisk = cmp.Or(free, s.paths[len(s.paths)-1]), seal.NewBox(s.product), nil
	return newState()
}

func (s *store) open(path string, machine Machine) (*state, error) {
	sealed, err := files.Read(path, maxState)
	if err != nil {
		return nil, err
	}
	content, box, err := seal.Open(sealed, machine, s.product)
	if err != nil {
		return nil, err
	}
	loaded := newState()
	if json.Unmarshal(content, loaded) != nil {
		return nil, seal.ErrDamaged
	}
	s.path, s.box, s.onDisk = path, box, content
	return loaded, nil
}

// save writes the state, or else keeps it in memory. A read-only folder must not stop a server.
func (s *store) save(current *state, machine Machine) {
	err := s.write(current, machine)
	if err == nil {
		s.unsaved = nil
		return
	}
	if s.unsaved == nil {
		s.log.Warn("the license state cannot be saved, so a restart will forget it", "error", err)
	}
	s.unsaved = current
}

func (s *store) write(current *state, machine Machine) error {
	if machine.ID() == "" {
		return ErrNoIdentity // there is nothing to seal it to
	}
	content, err := json.Marshal(current)
	if err != nil || bytes.Equal(content, s.onDisk) {
		return err
	}
	if err := files.Write(s.path, s.box.Seal(content, machine), 0o600); err != nil {
		return err
	}
	s.onDisk = content
	return nil
}
