//go:build !windows && !darwin

package hardware

import "context"

// ReadMachine reads this computer's serials.
func ReadMachine(context.Context) Machine { return linuxMachine("/") }

// ReadDrives lists the USB drives that could serve as a dongle.
func ReadDrives(context.Context) []Drive { return linuxDrives("/") }
