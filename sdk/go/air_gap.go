package licensedesk

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"license-desk.invalid/licensedesk/internal/files"
)

const hardwareIDFile = "hardware-id.txt"

var aNewFileHelps = []Reason{
	NoLicense, WrongProduct, WrongMachine, NeedsRoot, Expired, FileExpired, ClockSetBack, NoSeat, UpdatesExpired,
}

// HardwareID returns the text of hardware-id.txt, which the customer sends to the vendor to get a
// license.lic. The client also writes that file into its folder whenever a new license could help.
func (c *Client) HardwareID(ctx context.Context) (string, error) {
	var text string
	_, err := c.transact(ctx, func(tx *transaction) (err error) {
		text, err = tx.hardwareID(ctx)
		return err
	})
	return text, err
}

// Install saves an uploaded or pasted license.lic, in any encoding. A file that is not for this
// server, or has run out, replaces nothing and gives a [*NotLicensedError].
func (c *Client) Install(ctx context.Context, content []byte) (Status, error) {
	return c.transact(ctx, func(tx *transaction) error {
		if len(content) > maxLicense {
			return &NotLicensedError{Damaged}
		}
		token := tokenIn(content)
		license, err := licenseOfFile(tx.keys, token)
		if err != nil {
			return err
		}
		if objection := tx.objectionToInstalling(license); objection != "" {
			return &NotLicensedError{objection}
		}
		if err := files.Write(filepath.Join(tx.folders[0], licenseFile), []byte(token+"\n"), 0o644); err != nil {
			return fmt.Errorf("the license file cannot be saved: %w", err)
		}
		tx.readFolders()
		return nil
	})
}

// objectionToInstalling goes by the clock alone, since a fresh file mends a latest time that is wrong.
func (tx *transaction) objectionToInstalling(license License) Reason {
	switch {
	case hasCome(license.EndsAt, tx.clock()):
		return Expired
	case hasCome(license.fileEndsAt, tx.clock()):
		return FileExpired
	default:
		return license.binding.objection(tx.machine, true) // the drive may be plugged in later
	}
}

func (tx *transaction) hardwareID(ctx context.Context) (string, error) {
	if tx.machine.ID() == "" {
		return "", ErrNoIdentity
	}
	lines := []string{
		"Product: " + tx.config.Product,
		"KeyId: " + tx.keys.firstID,
		"Computer: " + computerName(),
		"CombinedHash: " + tx.machine.ID(),
	}
	components := tx.machine.Components(nil)
	for _, label := range []string{"CPU", "Board", "BIOS", "Disk", "MAC"} {
		if hash := components[strings.ToLower(label)]; hash != "" {
			lines = append(lines, label+": "+hash)
		}
	}
	if dongles := tx.dongles(ctx); len(dongles) == 1 {
		lines = append(lines, "Dongle: "+dongles[0])
	} else if len(dongles) > 1 {
		lines = append(lines, "Note: several USB drives are in. To license one, unplug the others.")
	}
	if tx.machine.UsesSystemID() {
		lines = append(lines, "Note: the id is that of the system or the installation, not of the hardware.")
	}
	return strings.Join(lines, "\n") + "\n", nil
}

// offerHardwareID writes hardware-id.txt if a new file could help. No file is given out for a
// floating seat.
func (tx *transaction) offerHardwareID(ctx context.Context, status Status) {
	if !slices.Contains(aNewFileHelps, status.Reason) || status.shown().Lease > 0 {
		return
	}
	path := filepath.Join(tx.folders[0], hardwareIDFile)
	text, err := tx.hardwareID(ctx)
	if present, _ := files.Read(path, maxLicense); err == nil && string(present) != text {
		_ = files.Write(path, []byte(text), 0o644) // the handler serves it from a read-only folder too
	}
}
