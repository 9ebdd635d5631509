package hardware

import (
	"cmp"
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

var (
	stringStart = regexp.MustCompile(`"\w+":\s*"`)
	stringEnd   = regexp.MustCompile(`^(.{0,512}?)"\s*(?:,\s*"\w+":|\})`)
	control     = regexp.MustCompile(`[\x00-\x1f]`)
	// Windows makes up an id with "&" in it for a drive that has no serial, and it varies by port.
	// It puts MSFT30 before the serial of a drive that speaks UAS.
	usbDeviceID = regexp.MustCompile(`^USB\\VID_([0-9A-F]{4})&PID_([0-9A-F]{4})\\(?:MSFT[23]0)?([^&\\]+)$`)
)

// windowsMachine reads what PowerShell prints for the machine query.
func windowsMachine(output []byte, machineGUID string) Machine {
	tables := cimTables(output)
	disks := slices.DeleteFunc(tables.children("disks"), isDetachable)
	slices.SortStableFunc(disks, func(a, b object) int {
		return cmp.Compare(a.number("Index"), b.number("Index"))
	})
	var adapters []adapter
	for _, row := range tables.children("adapters") {
		if row["ConnectorPresent"] == true && row["Virtual"] != true {
			usb := strings.HasPrefix(strings.ToUpper(row.text("PnPDeviceID")), "USB")
			adapters = append(adapters, adapter{row.text("PermanentAddress"), row.number("Speed"), usb})
		}
	}
	return Machine{
		CPU:      first(asciiSerials(tables.children("cpu"), "ProcessorId")),
		Board:    first(asciiSerials(tables.children("board"), "SerialNumber")),
		BIOS:     first(asciiSerials(tables.children("bios"), "SerialNumber")),
		Disks:    asciiSerials(disks, "SerialNumber"),
		MACs:     fastestFirst(adapters),
		SystemID: serial(machineGUID),
	}
}

// windowsDrives reads what PowerShell prints for the drives query.
func windowsDrives(output []byte) []Drive {
	var drives []Drive
	for _, row := range cimTables(output).children("drives") {
		if found := usbDeviceID.FindStringSubmatch(strings.ToUpper(row.text("DeviceID"))); found != nil {
			vendor, _ := strconv.ParseUint(found[1], 16, 16)
			product, _ := strconv.ParseUint(found[2], 16, 16)
			drives = append(drives, Drive{found[3], uint16(vendor), uint16(product), row.text("Name")})
		}
	}
	return dongles(drives)
}

func isDetachable(disk object) bool {
	media := strings.ToLower(disk.text("MediaType"))
	return disk.text("InterfaceType") == "USB" ||
		strings.HasPrefix(media, "removable") || strings.HasPrefix(media, "external")
}

// asciiSerials returns a column's serials. Anything but ASCII in a serial is noise, which varies
// with the system's language.
func asciiSerials(rows []object, column string) []string {
	values := make([]string, len(rows))
	for i, row := range rows {
		values[i] = strings.Map(func(r rune) rune {
			if r > unicode.MaxASCII {
				return -1
			}
			return r
		}, row.text(column))
	}
	return several(values...)
}

func cimTables(output []byte) object {
	text := strings.TrimPrefix(validText(output), "\ufeff")
	var tables object
	if json.Unmarshal([]byte(text), &tables) != nil {
		_ = json.Unmarshal([]byte(withStringsMended(text)), &tables) // what stays broken has no rows
	}
	return tables
}

// withStringsMended repairs each string in which a code page has turned a character into a
// backslash or a quote, so that one odd value does not hide all the others.
func withStringsMended(text string) string {
	var mended strings.Builder
	for {
		start := stringStart.FindStringIndex(text)
		if start == nil {
			return mended.String() + text
		}
		mended.WriteString(text[:start[1]])
		text = text[start[1]:]
		if found := stringEnd.FindStringSubmatch(text); found != nil {
			mended.WriteString(mendedString(found[1]))
			text = text[len(found[1]):]
		}
	}
}

func mendedString(value string) string {
	escaped := func(text string) string {
		return control.ReplaceAllStringFunc(text, func(c string) string { return fmt.Sprintf(`\u%04x`, c[0]) })
	}
	if json.Valid([]byte(`"` + escaped(value) + `"`)) {
		return escaped(value)
	}
	return escaped(strings.NewReplacer(`"`, "", `\`, "").Replace(value))
}
