package hardware

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

const (
	maxSystemFile = 64 << 10
	boardSerial   = "sys/class/dmi/id/board_serial"
	biosSerial    = "sys/class/dmi/id/product_serial"

	typeEthernet, addressPermanent, classMassStorage = "1", "0", "08"
)

var (
	cpuFields = []string{
		"vendor_id", "cpu family", "model", "stepping", // x86
		"CPU implementer", "CPU variant", "CPU part", "CPU revision", // ARM
	}
	udevSerial = regexp.MustCompile(`(?m)^E:ID_SERIAL_SHORT=(.*)`)
	usbBus     = regexp.MustCompile(`/usb\d+(/|$)`)
)

// linuxMachine reads the files under root's /sys, /proc, /run and /etc.
func linuxMachine(root string) Machine {
	machine := Machine{
		CPU: linuxCPU(textAt(root, "proc/cpuinfo")),
		Board: first(several(
			textAt(root, boardSerial), textAt(root, "sys/firmware/devicetree/base/serial-number"),
		)),
		BIOS:     serial(textAt(root, biosSerial)),
		Disks:    several(linuxDisks(root)...),
		MACs:     fastestFirst(linuxAdapters(root)),
		SystemID: first(several(textAt(root, "etc/machine-id"), textAt(root, "var/lib/dbus/machine-id"))),
	}
	if isDenied(root, boardSerial) {
		machine.Denied = append(machine.Denied, "board")
	}
	if isDenied(root, biosSerial) {
		machine.Denied = append(machine.Denied, "bios")
	}
	return machine
}

func linuxDrives(root string) []Drive {
	var drives []Drive
	for _, usbInterface := range entriesOf(root, "sys/bus/usb/devices") {
		if textAt(usbInterface, "bInterfaceClass") != classMassStorage {
			continue
		}
		name, _, _ := strings.Cut(filepath.Base(usbInterface), ":")
		device := filepath.Join(filepath.Dir(usbInterface), name)
		vendor, vendorErr := strconv.ParseUint(textAt(device, "idVendor"), 16, 16)
		product, productErr := strconv.ParseUint(textAt(device, "idProduct"), 16, 16)
		if vendorErr == nil && productErr == nil { // or it was unplugged meanwhile
			drives = append(drives, Drive{
				textAt(device, "serial"), uint16(vendor), uint16(product), textAt(device, "product"),
			})
		}
	}
	return dongles(drives)
}

func linuxCPU(cpuinfo string) string {
	firstCore, _, _ := strings.Cut(cpuinfo, "\n\n")
	fields := map[string]string{}
	for line := range strings.Lines(firstCore) {
		name, value, _ := strings.Cut(line, ":")
		fields[strings.TrimSpace(name)] = strings.TrimSpace(value)
	}
	var values []string
	for _, name := range cpuFields {
		if fields[name] != "" {
			values = append(values, fields[name])
		}
	}
	return strings.Join(values, "-")
}

// linuxDisks uses only files that anyone may read, so that root and others see the same disks.
func linuxDisks(root string) []string {
	var serials []string
	for _, disk := range entriesOf(root, "sys/block") {
		if textAt(disk, "removable") == "1" || isOnUSB(disk) || !hasDevice(disk) {
			continue
		}
		var fromUdev string
		if found := udevSerial.FindStringSubmatch(textAt(root, "run/udev/data/b"+textAt(disk, "dev"))); found != nil {
			fromUdev = found[1]
		}
		serials = append(serials, cmp.Or(
			textAt(disk, "device/serial"),                  // NVMe, eMMC
			textAt(disk, "serial"),                         // virtio
			serialInPage(bytesAt(disk, "device/vpd_pg80")), // SATA, SCSI
			fromUdev,
		))
	}
	return serials
}

// serialInPage reads a SCSI serial number page: four bytes of header, and then Latin-1.
func serialInPage(page []byte) string {
	var text []rune
	for _, b := range page[min(4, len(page)):] {
		text = append(text, rune(b))
	}
	return string(text)
}

func linuxAdapters(root string) []adapter {
	var adapters []adapter
	for _, each := range entriesOf(root, "sys/class/net") {
		isPhysical := hasDevice(each) && textAt(each, "type") == typeEthernet
		if isPhysical && cmp.Or(textAt(each, "addr_assign_type"), addressPermanent) == addressPermanent {
			speed, _ := strconv.ParseInt(textAt(each, "speed"), 10, 64) // -1 or unreadable, without a link
			adapters = append(adapters, adapter{textAt(each, "address"), max(speed, 0), isOnUSB(each)})
		}
	}
	return adapters
}

func hasDevice(entry string) bool {
	_, err := os.Stat(filepath.Join(entry, "device"))
	return err == nil
}

func isOnUSB(entry string) bool {
	device, err := filepath.EvalSymlinks(filepath.Join(entry, "device"))
	return err == nil && usbBus.MatchString(filepath.ToSlash(device))
}

func isDenied(dir, name string) bool {
	file, err := os.Open(filepath.Join(dir, name))
	if err == nil {
		file.Close()
	}
	return errors.Is(err, fs.ErrPermission)
}

func entriesOf(dir, name string) []string {
	entries, _ := os.ReadDir(filepath.Join(dir, name))
	paths := make([]string, len(entries))
	for i, entry := range entries {
		paths[i] = filepath.Join(dir, name, entry.Name())
	}
	return paths
}

func bytesAt(dir, name string) []byte {
	file, err := os.Open(filepath.Join(dir, name))
	if err != nil {
		return nil
	}
	defer file.Close()
	content, _ := io.ReadAll(io.LimitReader(file, maxSystemFile))
	return content
}

func textAt(dir, name string) string {
	return strings.TrimSpace(validText(bytesAt(dir, name)))
}

// validText puts a replacement character in the place of each byte that is not UTF-8.
func validText(content []byte) string {
	return string([]rune(string(content)))
}
