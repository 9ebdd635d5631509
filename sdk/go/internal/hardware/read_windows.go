package hardware

import (
	"context"
	"encoding/base64"
	"encoding/binary"
	"syscall"
	"unicode/utf16"
	"unicode/utf8"
	"unsafe"
)

// The other kits run the same queries, which is why one computer has one fingerprint in all.
const (
	machineQuery = `@{
  cpu = @(Get-CimInstance Win32_Processor -Property ProcessorId | Select-Object ProcessorId)
  board = @(Get-CimInstance Win32_BaseBoard | Select-Object SerialNumber)
  bios = @(Get-CimInstance Win32_BIOS | Select-Object SerialNumber)
  disks = @(Get-CimInstance Win32_DiskDrive |
    Select-Object Index, SerialNumber, InterfaceType, MediaType)
  adapters = @(Get-CimInstance -Namespace root/StandardCimv2 MSFT_NetAdapter |
    Select-Object PermanentAddress, Speed, ConnectorPresent, Virtual, PnPDeviceID)
}`
	drivesQuery = `@{
  drives = @(Get-CimInstance Win32_PnPEntity -Filter "Service='USBSTOR' OR Service='UASPStor'" |
    Select-Object DeviceID, Name)
}`
	preamble = `$ErrorActionPreference = 'SilentlyContinue'
try { [Console]::OutputEncoding = [Text.Encoding]::UTF8 } catch {}
`
)

var (
	kernel32            = syscall.NewLazyDLL("kernel32.dll") // Go loads this one only from System32
	getSystemDirectory  = kernel32.NewProc("GetSystemDirectoryW")
	multiByteToWideChar = kernel32.NewProc("MultiByteToWideChar")
)

// ReadMachine reads this computer's serials through PowerShell, which needs no administrator.
func ReadMachine(ctx context.Context) Machine {
	return windowsMachine(powershell(ctx, machineQuery), machineGUID())
}

// ReadDrives lists the USB drives that could serve as a dongle.
func ReadDrives(ctx context.Context) []Drive {
	return windowsDrives(powershell(ctx, drivesQuery))
}

func powershell(ctx context.Context, query string) []byte {
	var script []byte
	for _, unit := range utf16.Encode([]rune(preamble + query + " | ConvertTo-Json -Depth 3")) {
		script = binary.LittleEndian.AppendUint16(script, unit)
	}
	encoded := base64.StdEncoding.EncodeToString(script) // spares all quoting
	program := systemFolder() + `\WindowsPowerShell\v1.0\powershell.exe`
	return asUTF8(outputOf(ctx, program, "-NoProfile", "-NonInteractive", "-EncodedCommand", encoded))
}

// asUTF8 converts from the console's code page, in which constrained language mode still prints.
func asUTF8(output []byte) []byte {
	if utf8.Valid(output) {
		return output
	}
	const oemCodePage = 1
	wide := make([]uint16, len(output))
	length, _, _ := multiByteToWideChar.Call(oemCodePage, 0,
		uintptr(unsafe.Pointer(&output[0])), uintptr(len(output)),
		uintptr(unsafe.Pointer(&wide[0])), uintptr(len(wide)))
	if int32(length) <= 0 {
		return output
	}
	return []byte(string(utf16.Decode(wide[:int32(length)])))
}

// systemFolder asks the system itself, since %SystemRoot% is the user's to set.
func systemFolder() string {
	var folder [syscall.MAX_PATH]uint16
	length, _, _ := getSystemDirectory.Call(uintptr(unsafe.Pointer(&folder[0])), uintptr(len(folder)))
	if length == 0 || length >= uintptr(len(folder)) {
		return `C:\Windows\System32`
	}
	return syscall.UTF16ToString(folder[:])
}

func machineGUID() string {
	path, _ := syscall.UTF16PtrFromString(`SOFTWARE\Microsoft\Cryptography`)
	name, _ := syscall.UTF16PtrFromString("MachineGuid")
	const access = syscall.KEY_READ | syscall.KEY_WOW64_64KEY // also from a 32-bit program
	var key syscall.Handle
	if syscall.RegOpenKeyEx(syscall.HKEY_LOCAL_MACHINE, path, 0, access, &key) != nil {
		return ""
	}
	defer syscall.RegCloseKey(key)
	var value [maxSerial]uint16
	size := uint32(unsafe.Sizeof(value))
	if syscall.RegQueryValueEx(key, name, nil, nil, (*byte)(unsafe.Pointer(&value[0])), &size) != nil {
		return ""
	}
	return syscall.UTF16ToString(value[:])
}

func withoutWindow() *syscall.SysProcAttr {
	const createNoWindow = 0x08000000
	return &syscall.SysProcAttr{HideWindow: true, CreationFlags: createNoWindow}
}
