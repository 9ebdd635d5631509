package hardware

import (
	"context"
	"syscall"
)

// ReadMachine reads this computer's serials. None of the tools needs root.
func ReadMachine(ctx context.Context) Machine {
	return macMachine(
		outputOf(ctx, "/usr/sbin/sysctl", "-n", "machdep.cpu.brand_string"),
		outputOf(ctx, "/usr/sbin/ioreg", "-a", "-r", "-d1", "-c", "IOPlatformExpertDevice"),
		outputOf(ctx, "/usr/sbin/system_profiler", "-json", "SPNVMeDataType", "SPSerialATADataType"),
		outputOf(ctx, "/usr/sbin/networksetup", "-listallhardwareports"),
	)
}

// ReadDrives lists the USB drives that could serve as a dongle.
func ReadDrives(ctx context.Context) []Drive {
	return macDrives(outputOf(ctx, "/usr/sbin/ioreg", "-a", "-r", "-l", "-c", "IOUSBHostDevice"))
}

func withoutWindow() *syscall.SysProcAttr { return nil }
