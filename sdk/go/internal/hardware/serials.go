package hardware

import (
	"cmp"
	"encoding/hex"
	"net"
	"slices"
	"strings"
	"unicode/utf8"
)

const maxSerial = 256

// VMware, VirtualBox, Hyper-V, Xen and Parallels.
var virtualVendors = []string{"000569", "000c29", "001c14", "005056", "080027", "00155d", "00163e", "001c42"}

var macPunctuation = strings.NewReplacer(":", "", ".", "", "-", "")

type adapter struct {
	address string
	speed   int64
	usb     bool
}

// serial returns the value trimmed, or "" if it is shared by every board of its make.
func serial(value string) string {
	value = strings.Trim(value, " \t\r\n\x00")
	if utf8.RuneCountInString(value) > maxSerial || isPlaceholder(value) {
		return ""
	}
	return value
}

// several returns the real serials among the values, each once.
func several(values ...string) []string {
	var kept []string
	for _, value := range values {
		kept = appendNew(kept, serial(value))
	}
	return kept
}

// fastestFirst ranks the adapters' burnt-in addresses. An adapter on USB, such as a dock's, comes
// and goes, so it ranks last whatever its speed.
func fastestFirst(adapters []adapter) []string {
	slices.SortFunc(adapters, func(a, b adapter) int {
		switch {
		case a.usb == b.usb:
			return cmp.Or(cmp.Compare(b.speed, a.speed), cmp.Compare(burntIn(a.address), burntIn(b.address)))
		case a.usb:
			return 1
		default:
			return -1
		}
	})
	var addresses []string
	for _, each := range adapters {
		addresses = appendNew(addresses, burntIn(each.address))
	}
	return addresses
}

// burntIn returns the address in capitals with colons, or "" if it is not a physical adapter's own.
func burntIn(address string) string {
	raw, err := hex.DecodeString(macPunctuation.Replace(strings.TrimSpace(address)))
	if err != nil || len(raw) != 6 || slices.Max(raw) == 0 {
		return ""
	}
	// The two low bits mark a group address, and one that software made up.
	if raw[0]&0b11 != 0 || slices.Contains(virtualVendors, hex.EncodeToString(raw[:3])) {
		return ""
	}
	return strings.ToUpper(net.HardwareAddr(raw).String())
}

// dongles returns the drives that a license could name, each once.
func dongles(drives []Drive) []Drive {
	var kept []Drive
	for _, drive := range drives {
		isKnown := slices.ContainsFunc(kept, func(other Drive) bool { return other.ID() == drive.ID() })
		if serial(drive.Serial) != "" && !isKnown {
			kept = append(kept, drive)
		}
	}
	return kept
}

func appendNew(values []string, value string) []string {
	if value == "" || slices.Contains(values, value) {
		return values
	}
	return append(values, value)
}
