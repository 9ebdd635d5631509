// Package hardware reads a computer's serials and USB drives, and hashes them as every License
// Desk kit does. What cannot be read is left out.
//
// The parsers have no build tags, so that the samples of all three systems are tested on any one.
package hardware

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"log/slog"
	"maps"
	"slices"
	"strings"
)

// Machine holds a computer's raw serials, empty where there is none. Only their hashes leave the
// computer, and only its ID is printed.
type Machine struct {
	CPU      string
	Board    string
	BIOS     string
	Disks    []string // the first one is the component
	MACs     []string // the fastest first
	SystemID string   // the operating system's own machine id
	Denied   []string // the components that only root may read
}

// ID returns the name by which the desk knows the computer, or "" if nothing tells it from others.
func (m Machine) ID() string {
	if m.UsesSystemID() {
		return m.systemHash()
	}
	return m.HardwareHash()
}

// HardwareHash returns the combined hash, or "" if it would be that of the CPU id alone.
func (m Machine) HardwareHash() string {
	if m.Board == "" && m.BIOS == "" && len(m.Disks) == 0 {
		return ""
	}
	return digest(m.CPU, m.Board, m.BIOS, first(m.Disks))
}

// UsesSystemID reports whether so little hardware is readable that the system's id stands in.
func (m Machine) UsesSystemID() bool {
	return m.SystemID != "" && !TellApart(m.Serials())
}

// AnswersTo reports whether id is either of the computer's names, so that what was licensed
// without root also runs with it.
func (m Machine) AnswersTo(id string) bool {
	return id != "" && (id == m.HardwareHash() || id == m.systemHash())
}

// Serials returns each component that is present, with every value that could stand for it.
func (m Machine) Serials() map[string][]string {
	all := map[string][]string{
		"cpu": {m.CPU}, "board": {m.Board}, "bios": {m.BIOS}, "disk": m.Disks, "mac": m.MACs,
	}
	maps.DeleteFunc(all, func(_ string, values []string) bool { return first(values) == "" })
	return all
}

// Components returns the hash of each component.
//
// An unplugged cable changes which adapter is fastest, and a restart can renumber disks. Neither
// swaps a part, so a hash in known keeps its place while its part is still there.
func (m Machine) Components(known map[string]string) map[string]string {
	shown := map[string]string{}
	for kind, values := range m.Serials() {
		shown[kind] = digest(values[0])
		if slices.ContainsFunc(values, func(v string) bool { return digest(v) == known[kind] }) {
			shown[kind] = known[kind]
		}
	}
	return shown
}

// Format prints the ID and the names of the components, since the serials open the stored state.
func (m Machine) Format(f fmt.State, _ rune) {
	fmt.Fprintf(f, "Machine(%s %v)", m.ID(), slices.Sorted(maps.Keys(m.Serials())))
}

// LogValue keeps the serials out of structured logs too.
func (m Machine) LogValue() slog.Value { return slog.StringValue(fmt.Sprint(m)) }

func (m Machine) systemHash() string {
	if m.SystemID == "" {
		return ""
	}
	return digest("machine-id", m.SystemID)
}

// TellApart reports whether these components can name one computer. Whole models share a CPU id.
func TellApart[V any](components map[string]V) bool {
	_, hasCPU := components["cpu"]
	return len(components) >= 3 || (len(components) == 2 && !hasCPU)
}

// Drive is a USB drive that can serve as a dongle.
type Drive struct {
	Serial    string
	VendorID  uint16
	ProductID uint16
	Name      string
}

// ID returns the drive's hash, which is the same on every system.
func (d Drive) ID() string {
	serial := strings.ToUpper(d.Serial) // Windows knows a serial only in capitals
	return digest(serial, fmt.Sprintf("%04x", d.VendorID), fmt.Sprintf("%04x", d.ProductID))
}

func digest(values ...string) string {
	present := slices.DeleteFunc(values, func(value string) bool { return value == "" })
	sum := sha256.Sum256([]byte(strings.Join(present, "|")))
	return hex.EncodeToString(sum[:])
}

func first(values []string) string {
	if len(values) == 0 {
		return ""
	}
	return values[0]
}
