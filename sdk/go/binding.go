package licensedesk

import (
	"maps"
	"slices"

	"license-desk.invalid/licensedesk/internal/hardware"
)

const (
	bindsNothing = "none"
	bindsMachine = "machine"
	bindsDongle  = "dongle"
	bindsEither  = "either"
	bindsBoth    = "both"
)

// binding is what a license is tied to.
type binding struct {
	Kind       string            `json:"kind"`
	Hash       string            `json:"hash"`
	Components map[string]string `json:"components"`
	Tolerance  int               `json:"tolerance"`
	Dongle     string            `json:"dongle"`
	Serial     map[string]string `json:"serial"` // tells the copies of one image apart
}

// objection returns why the hardware that is present does not meet the binding, or "".
func (b binding) objection(machine Machine, donglePresent bool) Reason {
	here := b.fits(machine)
	switch {
	case b.isMet(here, donglePresent):
		return ""
	case b.isMet(here, true):
		return DongleMissing
	case b.couldFitAsRoot(machine):
		return NeedsRoot
	default:
		return WrongMachine
	}
}

func (b binding) isMet(machine, dongle bool) bool {
	switch b.Kind {
	case bindsNothing:
		return true
	case bindsMachine:
		return machine
	case bindsDongle:
		return dongle
	case bindsEither:
		return machine || dongle
	case bindsBoth:
		return machine && dongle
	default: // a kind that a later desk has thought of
		return false
	}
}

// fits goes by components or by hash, never by either, or one request could name two computers.
func (b binding) fits(machine Machine) bool {
	if hardware.TellApart(b.Components) {
		return b.tolerates(b.matching(machine, nil))
	}
	for kind, shown := range machine.Components(b.Serial) {
		if licensed, isNamed := b.Serial[kind]; isNamed && shown != licensed {
			return false
		}
	}
	return machine.AnswersTo(b.Hash)
}

// couldFitAsRoot reports whether only serials that this user may not read stand in the way.
func (b binding) couldFitAsRoot(machine Machine) bool {
	isLicensed := func(kind string) bool { return b.Components[kind] != "" }
	return slices.ContainsFunc(machine.Denied, isLicensed) && b.tolerates(b.matching(machine, machine.Denied))
}

// matching returns the licensed components that the machine shows, or that are assumed to match.
func (b binding) matching(machine Machine, assumed []string) map[string]string {
	shown, matching := machine.Components(b.Components), maps.Clone(b.Components)
	maps.DeleteFunc(matching, func(kind, hash string) bool {
		return shown[kind] != hash && !slices.Contains(assumed, kind)
	})
	return matching
}

func (b binding) tolerates(matching map[string]string) bool {
	return len(b.Components)-len(matching) <= b.Tolerance && hardware.TellApart(matching)
}
