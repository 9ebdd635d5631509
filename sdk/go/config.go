package licensedesk

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"time"

	"license-desk.invalid/licensedesk/internal/hardware"
)

type (
	// Machine holds a computer's raw serials. Only their hashes leave the computer.
	Machine = hardware.Machine
	// Drive is a USB drive that can serve as a dongle.
	Drive = hardware.Drive
)

// Config describes the product and where it runs. Only Product and PublicKey are required.
type Config struct {
	// Product is the product's short name in the desk's catalog.
	Product string
	// PublicKey is the output of "license-desk keys public desk", or several such keys one after
	// another. Any of them is believed, and the desk is asked to sign with the first.
	PublicKey string
	// URL is the desk's address: https, or http on loopback. Without it, the network is never used.
	URL string
	// Key is a license key to activate in the background, as from an environment variable.
	Key string `json:"-"`

	// Dir is the folder for the state, and for a license.lic. In a container, make it a volume.
	// The default is the product's folder in the user's configuration.
	Dir string
	// AlsoRead names more folders that may hold a license.lic or a revocations.jwt.
	AlsoRead []string
	// Portable ties the seat to Dir instead of the hardware, for a container that moves between
	// hosts. A copy of the folder is then the same installation.
	Portable bool

	// AppVersion is shown to the vendor with the device.
	AppVersion string
	// ReleasedAt is this version's date, which a license's updates must reach.
	ReleasedAt time.Time

	// CheckEvery is the time between background checks. The default is 30 minutes.
	CheckEvery time.Duration
	// NoBackground turns those checks off, so that the program must call [Client.Check] itself.
	NoBackground bool
	// Timeout bounds each request to the desk. The default is 10 seconds.
	Timeout time.Duration
	// Transport carries those requests, as for a private certificate authority.
	Transport http.RoundTripper
	// Logger hears of outages and changes. The default is [slog.Default].
	Logger *slog.Logger

	// Development opens every feature and lifts every limit. Only code can turn it on.
	Development bool

	// Now, ReadMachine and ReadDrives replace the real clock and hardware in a vendor's tests.
	Now         func() time.Time              `json:"-"`
	ReadMachine func(context.Context) Machine `json:"-"`
	ReadDrives  func(context.Context) []Drive `json:"-"`
}

const maxText = 255 // that the desk takes in a field

var productName = regexp.MustCompile(`^[a-z0-9][a-z0-9_-]{0,23}$`)

// Format prints only the product, so that the key reaches no log.
func (c Config) Format(f fmt.State, _ rune) { fmt.Fprintf(f, "licensedesk.Config(%s)", c.Product) }

// completed checks the settings, and returns them with the defaults filled in.
func (c Config) completed() (Config, error) {
	switch c.Key = strings.TrimSpace(c.Key); {
	case !productName.MatchString(c.Product):
		return c, errors.New("Product must be a short name from the catalog, such as moniplan")
	case c.CheckEvery < 0 || c.Timeout < 0:
		return c, errors.New("CheckEvery and Timeout must not be negative")
	case c.Key != "" && c.URL == "":
		return c, errors.New("Key needs the desk's URL")
	case len(c.Key) > maxText || len(c.AppVersion) > maxText:
		return c, fmt.Errorf("Key and AppVersion must have at most %d bytes", maxText)
	}
	c.CheckEvery = cmp.Or(c.CheckEvery, 30*time.Minute)
	c.Timeout = cmp.Or(c.Timeout, 10*time.Second)
	c.Logger = cmp.Or(c.Logger, slog.Default()).With("product", c.Product)
	if c.Now == nil {
		c.Now = time.Now
	}
	if c.ReadMachine == nil {
		c.ReadMachine = hardware.ReadMachine
	}
	if c.ReadDrives == nil {
		c.ReadDrives = hardware.ReadDrives
	}
	return c, nil
}

// folders returns the folder to write to, and then those that are only read.
func (c Config) folders() ([]string, error) {
	folders := []string{c.Dir}
	if c.Dir == "" {
		var err error
		if folders, err = usualFolders(c.Product); err != nil {
			return nil, fmt.Errorf("set Dir, since this user has no folder for settings: %w", err)
		}
	}
	folders = append(folders, c.AlsoRead...)
	for i, folder := range folders {
		var err error
		if folders[i], err = filepath.Abs(folder); err != nil {
			return nil, err
		}
	}
	return folders, nil
}

// usualFolders returns the user's folder, the computer's and the program's.
func usualFolders(product string) ([]string, error) {
	own, err := os.UserConfigDir()
	shared := "/etc"
	switch runtime.GOOS {
	case "windows":
		own, err = os.UserCacheDir() // local, not roaming: the state belongs to this computer
		shared = cmp.Or(os.Getenv("ProgramData"), `C:\ProgramData`)
	case "darwin":
		shared = "/Library/Application Support"
	}
	folders := []string{filepath.Join(own, product), filepath.Join(shared, product)}
	if program, err := os.Executable(); err == nil {
		folders = append(folders, filepath.Dir(program))
	}
	return folders, err
}
