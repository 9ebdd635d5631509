package licensedesk

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"

	"license-desk.invalid/licensedesk/internal/files"
)

const (
	installationFile = "installation-id"
	maxComputerName  = 64
)

var (
	installationShape = regexp.MustCompile(`^[0-9a-f]{32}$`)
	notInComputerName = regexp.MustCompile(`[^\w.-]+`)
)

// identify returns the machine that holds this server's seat. The host's name is no part of it,
// since a container gets a new one each time that it is made.
func (c *Client) identify(ctx context.Context) Machine {
	var machine Machine
	if !c.config.Portable {
		machine = c.config.ReadMachine(ctx)
	}
	if machine.ID() == "" && ctx.Err() == nil {
		machine.SystemID = installationID(filepath.Join(c.folders[0], installationFile))
	}
	return machine
}

// installationID returns the random id in the file, which it makes if need be. If the id cannot
// be kept it returns "", because a new id at each start would take a new seat at each start.
func installationID(path string) string {
	content, err := files.Read(path, 1<<10)
	if id := strings.TrimSpace(string(content)); installationShape.MatchString(id) {
		return id
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return "" // the file may be good, and readable later
	}
	id := randomHex(16)
	if files.Write(path, []byte(id+"\n"), 0o600) != nil {
		return ""
	}
	return id
}

// device describes this server to the desk, under the name that its seat has if it answers to that.
func (tx *transaction) device(seat binding, dongle string) fields {
	id := tx.machine.ID()
	if tx.machine.AnswersTo(seat.Hash) {
		id = seat.Hash
	}
	described := fields{
		"machine_fingerprint": tx.machine.Components(seat.Components),
		"machine_name":        computerName(),
		"os_version":          runtime.GOOS + "/" + runtime.GOARCH,
	}
	for name, value := range map[string]string{
		"machine_id":    id,
		"hardware_hash": tx.machine.HardwareHash(),
		"dongle":        dongle,
		"app_version":   tx.config.AppVersion,
	} {
		if value != "" {
			described[name] = value
		}
	}
	return described
}

// knownHardware returns the components that a stored license names, for a request that takes a
// seat. A restart can renumber the disks, which must not look like another machine.
func (tx *transaction) knownHardware(ctx context.Context) binding {
	for _, each := range tx.holdings(ctx) {
		if bound := each.license.binding; bound.fits(tx.machine) {
			return binding{Components: bound.Components}
		}
	}
	return binding{}
}

func computerName() string {
	host, _ := os.Hostname()
	name := notInComputerName.ReplaceAllString(host, "-")
	return cmp.Or(name[:min(len(name), maxComputerName)], "unnamed")
}
