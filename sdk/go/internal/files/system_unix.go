//go:build unix

package files

import (
	"os"
	"syscall"
)

const (
	shared    = syscall.LOCK_SH
	exclusive = syscall.LOCK_EX
	lockFlags = syscall.O_NOFOLLOW | syscall.O_NONBLOCK // neither follow a link nor wait on a pipe
)

// tryLock returns false only if somebody else holds the lock.
func tryLock(file *os.File, kind int) bool {
	err := syscall.Flock(int(file.Fd()), kind|syscall.LOCK_NB)
	return err != syscall.EWOULDBLOCK && err != syscall.EINTR
}

// giveToOwnerOf keeps one run as root from leaving files that the folder's owner cannot open.
func giveToOwnerOf(dir string, file *os.File) {
	if info, err := os.Stat(dir); err == nil && os.Geteuid() == 0 {
		owner := info.Sys().(*syscall.Stat_t)
		_ = file.Chown(int(owner.Uid), int(owner.Gid)) // some volumes have no owners
	}
}
