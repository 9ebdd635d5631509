package files

import (
	"context"
	"os"
	"path/filepath"
	"time"
)

const (
	lockPatience = 2 * time.Minute
	lockPoll     = 20 * time.Millisecond
)

// Lock keeps other processes out until unlock is called, and fails only if the context ends.
// Neither a folder that takes no lock nor a stuck process stops anybody.
func Lock(ctx context.Context, path string) (unlock func(), err error) {
	file := openLock(path)
	if file == nil {
		return func() {}, nil
	}
	for start := time.Now(); !tryLock(file, exclusive) && time.Since(start) < lockPatience; {
		select {
		case <-ctx.Done():
			file.Close()
			return nil, ctx.Err()
		case <-time.After(lockPoll):
		}
	}
	return func() { file.Close() }, nil
}

// Join counts this process among the file's users until leave is called, or the process dies.
func Join(path string) (leave func()) {
	file := openLock(path)
	if file == nil {
		return func() {}
	}
	tryLock(file, shared)
	return func() { file.Close() }
}

// HasUsers reports whether anybody has joined the file and not left.
func HasUsers(path string) bool {
	file := openLock(path)
	if file == nil {
		return false
	}
	defer file.Close()
	return !tryLock(file, exclusive)
}

// openLock returns nil if the folder takes no lock.
func openLock(path string) *os.File {
	_ = os.MkdirAll(filepath.Dir(path), 0o755) // if this fails, so does the opening
	// NFS locks only a file that is open for writing, but another user's file opens only for reading.
	for _, access := range []int{os.O_RDWR | os.O_CREATE, os.O_RDONLY} {
		if file, err := os.OpenFile(path, access|lockFlags, 0o644); err == nil {
			return file
		}
	}
	return nil
}
