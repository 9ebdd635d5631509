package licensedesk

// Reason says why a [Status] is valid or not. All License Desk kits use the same names.
type Reason string

// Only OK and Development are valid. [Reason.Message] explains each of the others.
const (
	OK             Reason = "OK"
	Development    Reason = "DEVELOPMENT"
	NoLicense      Reason = "NO_LICENSE"
	Unreadable     Reason = "UNREADABLE"
	Damaged        Reason = "DAMAGED"
	BadSignature   Reason = "BAD_SIGNATURE"
	WrongProduct   Reason = "WRONG_PRODUCT"
	WrongMachine   Reason = "WRONG_MACHINE"
	NeedsRoot      Reason = "NEEDS_ROOT"
	DongleMissing  Reason = "DONGLE_MISSING"
	Expired        Reason = "EXPIRED"
	FileExpired    Reason = "FILE_EXPIRED"
	LeaseExpired   Reason = "LEASE_EXPIRED"
	UpdatesExpired Reason = "UPDATES_EXPIRED"
	NeedsOnline    Reason = "NEEDS_ONLINE"
	ClockSetBack   Reason = "CLOCK_SET_BACK"
	Revoked        Reason = "REVOKED"
	Suspended      Reason = "SUSPENDED"
	Cancelled      Reason = "CANCELLED"
	UnknownLicense Reason = "UNKNOWN_LICENSE"
	NoSeat         Reason = "NO_SEAT"
	Blocked        Reason = "BLOCKED"
	LoggedOut      Reason = "LOGGED_OUT"
	FeatureMissing Reason = "FEATURE_MISSING"
)

var messages = map[Reason]string{
	OK:           "The license is valid.",
	Development:  "Development mode is on, so no license is checked.",
	NoLicense:    "This server has no license yet.",
	Unreadable:   "The license file, or its folder, cannot be opened by the server's user.",
	Damaged:      "The license file is damaged. Save it again just as you received it.",
	BadSignature: "The license file was changed, or is not from this program's vendor.",
	WrongProduct: "The license file is for another product.",
	WrongMachine: "The license is for another server.",
	NeedsRoot: "The license is tied to serial numbers that only root can read here. " +
		"Run the program as root, or have the license moved to this user's hardware id.",
	DongleMissing: "Plug in the USB drive that the license is tied to.",
	Expired:       "The license has ended.",
	FileExpired:   "The license file has run out. Connect the server to the internet, or ask for a fresh file.",
	LeaseExpired:  "The floating seat has run out. Connect the server to the internet.",
	UpdatesExpired: "This version came out after the license's updates ended. " +
		"Renew the license, or use an earlier version.",
	NeedsOnline: "The license has to be checked online. Connect the server to the internet.",
	ClockSetBack: "The server's clock is behind a time that it has shown before. Set it right. " +
		"If it is right, connect the server to the internet or ask for a fresh license file.",
	Revoked:        "The license has been revoked.",
	Suspended:      "The license is suspended.",
	Cancelled:      "The license has been cancelled.",
	UnknownLicense: "The license server no longer knows this license or its key.",
	NoSeat:         "This server has no seat on the license.",
	Blocked:        "This server is blocked.",
	LoggedOut:      "The login has ended. Log in again.",
	FeatureMissing: "The license does not include this feature.",
}

// Message returns the reason in English, for the customer.
func (r Reason) Message() string { return messages[r] }
