package files

import (
	"os"
	"syscall"
	"unsafe"
)

const (
	shared          = 0
	failImmediately = 1
	exclusive       = 2
	lockFlags       = 0

	errLockViolation = syscall.Errno(33)
)

var lockFileEx = syscall.NewLazyDLL("kernel32.dll").NewProc("LockFileEx")

// tryLock returns false only if somebody else holds the lock.
func tryLock(file *os.File, kind int) bool {
	var from syscall.Overlapped
	locked, _, err := lockFileEx.Call(
		file.Fd(), uintptr(kind|failImmediately), 0, 1, 0, uintptr(unsafe.Pointer(&from)))
	return locked != 0 || err != errLockViolation
}

// giveToOwnerOf has nothing to do, since a new file inherits its folder's permissions.
func giveToOwnerOf(string, *os.File) {}
