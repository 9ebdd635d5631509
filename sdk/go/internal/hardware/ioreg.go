package hardware

import (
	"cmp"
	"encoding/json"
	"regexp"
	"slices"
	"strings"
)

const usbMassStorage = 8

var (
	hardwarePort = regexp.MustCompile(`Hardware Port: (.*)\nDevice: en\d+\nEthernet Address: (\S+)`)
	notAnAdapter = regexp.MustCompile(`Bluetooth|Bridge|Thunderbolt \d|iPhone|iPad|VLAN`)
)

// macMachine reads what sysctl, ioreg, system_profiler and networksetup print.
func macMachine(cpu, platform, storage, ports []byte) Machine {
	var expert object
	if entries := plistObjects(platform); len(entries) > 0 {
		expert = entries[0]
	}
	return Machine{
		CPU: serial(validText(cpu)),
		// Not every Mac shows its board's serial, but each has a UUID that comes from the board.
		Board: serial(expert.text("IOPlatformUUID")),
		BIOS:  serial(expert.text("IOPlatformSerialNumber")),
		Disks: several(macDisks(storage)...),
		MACs:  fastestFirst(macAdapters(validText(ports))),
	}
}

// macDrives reads what ioreg prints of the USB devices.
func macDrives(output []byte) []Drive {
	return dongles(drivesAmong(plistObjects(output), nil))
}

// drivesAmong walks the registry. An interface belongs to the nearest device above it, not to the
// hub above that.
func drivesAmong(entries []object, above object) []Drive {
	var drives []Drive
	for _, entry := range entries {
		device := above
		if entry.has("bDeviceClass") && !entry.has("bInterfaceClass") {
			device = entry
		}
		if entry.number("bInterfaceClass") == usbMassStorage && device.has("idVendor") && device.has("idProduct") {
			drives = append(drives, Drive{
				Serial:    strings.TrimSpace(device.text("USB Serial Number")),
				VendorID:  uint16(device.number("idVendor")),
				ProductID: uint16(device.number("idProduct")),
				Name:      device.text("USB Product Name"),
			})
		}
		drives = append(drives, drivesAmong(entry.children("IORegistryEntryChildren"), device)...)
	}
	return drives
}

func macDisks(storage []byte) []string {
	var kinds object
	if json.Unmarshal(notInXML.ReplaceAll(storage, nil), &kinds) != nil {
		return nil
	}
	var fixed []object
	for _, bus := range slices.Concat(kinds.children("SPNVMeDataType"), kinds.children("SPSerialATADataType")) {
		for _, disk := range bus.children("_items") {
			if disk.text("removable_media") != "yes" && disk.text("detachable_drive") != "yes" {
				fixed = append(fixed, disk)
			}
		}
	}
	slices.SortStableFunc(fixed, func(a, b object) int {
		return cmp.Compare(cmp.Or(a.text("bsd_name"), "unnamed"), cmp.Or(b.text("bsd_name"), "unnamed"))
	})
	serials := make([]string, len(fixed))
	for i, disk := range fixed {
		serials[i] = disk.text("device_serial")
	}
	return serials
}

func macAdapters(ports string) []adapter {
	var adapters []adapter
	for _, port := range hardwarePort.FindAllStringSubmatch(ports, -1) {
		name := port[1]
		if notAnAdapter.MatchString(name) {
			continue
		}
		each := adapter{address: port[2], usb: strings.Contains(name, "USB")}
		if strings.Contains(name, "Ethernet") {
			each.speed = 1 // no speed is listed, so a wired port counts as faster than Wi-Fi
		}
		adapters = append(adapters, each)
	}
	return adapters
}
