// Package files reads, writes and locks the kit's files, which several processes may share.
package files

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

// ErrUnfit is the error for a file that is too large, or is no plain file.
var ErrUnfit = errors.New("not a plain file of a usable size")

// Read returns a file's content. If there is no such file, the error is [fs.ErrNotExist].
func Read(path string, limit int) ([]byte, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, syscall.ENOTDIR):
		return nil, fs.ErrNotExist
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular(): // opening a pipe would wait for ever
		return nil, ErrUnfit
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	content, err := io.ReadAll(io.LimitReader(file, int64(limit)+1))
	if len(content) > limit {
		return nil, ErrUnfit
	}
	return content, err
}

// Write replaces a file so that, whenever the power goes, it is the old one or the new one.
func Write(path string, content []byte, mode fs.FileMode) error {
	dir := filepath.Dir(path)
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	file, err := os.CreateTemp(dir, "."+filepath.Base(path)+".*")
	if err != nil {
		return err
	}
	defer os.Remove(file.Name())
	giveToOwnerOf(dir, file)
	_ = file.Chmod(mode) // some volumes have no modes
	_, err = file.Write(content)
	if err := errors.Join(err, file.Sync(), file.Close()); err != nil {
		return err
	}
	if err := os.Rename(file.Name(), path); err != nil {
		return err
	}
	syncDir(dir)
	return nil
}

// Stamp returns a text that changes when any of the files is written, made or removed.
func Stamp(paths []string) string {
	var stamp strings.Builder
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil {
			fmt.Fprintln(&stamp, path, info.Size(), info.Mode(), info.ModTime().UnixNano())
		}
	}
	return stamp.String()
}

// syncDir makes a rename last, or a power cut could bring back a refresh token that is spent.
func syncDir(dir string) {
	if opened, err := os.Open(dir); err == nil {
		_ = opened.Sync() // not every system can
		opened.Close()
	}
}
