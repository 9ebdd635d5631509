//go:build windows || darwin

package hardware

import (
	"context"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"
)

const (
	maxOutput      = 16 << 20
	commandTimeout = 30 * time.Second
)

// outputOf returns what one of the system's tools prints, or nothing if it cannot run. Name the
// program by its whole path, so that PATH cannot replace it.
func outputOf(ctx context.Context, program string, args ...string) []byte {
	ctx, cancel := context.WithTimeout(ctx, commandTimeout)
	defer cancel()
	command := exec.CommandContext(ctx, program, args...)
	command.SysProcAttr = withoutWindow()
	// This variable would let a module of the user's stand in for PowerShell's own.
	command.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool {
		return strings.HasPrefix(strings.ToUpper(variable), "PSMODULEPATH=")
	})
	stdout, err := command.StdoutPipe()
	if err != nil || command.Start() != nil {
		return nil
	}
	context.AfterFunc(ctx, func() { stdout.Close() }) // a child of the tool may hold the pipe open
	output, _ := io.ReadAll(io.LimitReader(stdout, maxOutput))
	cancel()
	_ = command.Wait() // a tool that fails may still have printed most of its answer
	return output
}
