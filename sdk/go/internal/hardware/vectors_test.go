package hardware

import (
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"
)

// reading is a case of sdk/vectors/fingerprints.json, from any system.
type reading struct {
	Files map[string][]byte
	Links map[string]string

	MachineQuery []byte `json:"machine_query"`
	DrivesQuery  []byte `json:"drives_query"`
	MachineGUID  string `json:"machine_guid"`

	CPU, Platform, Storage, Ports, USB []byte

	Machine struct {
		Machine
		SystemID string `json:"system_id"`
	}
	Fingerprint struct {
		ID           string
		HardwareHash string `json:"hardware_hash"`
		Components   map[string]string
	}
	Dongles []string
}

type vectors struct {
	Serials               map[string]string
	Linux, Windows, MacOS map[string]reading
}

func readVectors(t *testing.T) (all vectors) {
	content, err := os.ReadFile("../../../vectors/fingerprints.json")
	must(t, err)
	must(t, json.Unmarshal(content, &all))
	return all
}

func TestPlaceholdersAreNoSerials(t *testing.T) {
	for value, want := range readVectors(t).Serials {
		if got := serial(value); got != want {
			t.Errorf("serial(%q) = %q, want %q", value, got, want)
		}
	}
}

func TestLinuxReadingsGiveTheirFingerprint(t *testing.T) {
	runReadings(t, readVectors(t).Linux, func(t *testing.T, r reading) (Machine, []Drive) {
		root := t.TempDir()
		for name, content := range r.Files {
			must(t, os.MkdirAll(filepath.Dir(filepath.Join(root, name)), 0o755))
			must(t, os.WriteFile(filepath.Join(root, name), content, 0o644))
		}
		for link, target := range r.Links {
			must(t, os.Symlink(filepath.Join(root, target), filepath.Join(root, link)))
		}
		return linuxMachine(root), linuxDrives(root)
	})
}

func TestWindowsReadingsGiveTheirFingerprint(t *testing.T) {
	runReadings(t, readVectors(t).Windows, func(_ *testing.T, r reading) (Machine, []Drive) {
		return windowsMachine(r.MachineQuery, r.MachineGUID), windowsDrives(r.DrivesQuery)
	})
}

func TestMacReadingsGiveTheirFingerprint(t *testing.T) {
	runReadings(t, readVectors(t).MacOS, func(_ *testing.T, r reading) (Machine, []Drive) {
		return macMachine(r.CPU, r.Platform, r.Storage, r.Ports), macDrives(r.USB)
	})
}

func TestARawControlCharacterHidesNoOtherSerial(t *testing.T) {
	output := "{\"board\": {\"SerialNumber\": \"B-7731\x00\"}, \"bios\": {\"SerialNumber\": \"B\"-5520\"}}"
	if machine := windowsMachine([]byte(output), ""); machine.Board != "B-7731" || machine.BIOS != "B-5520" {
		t.Errorf("read %v", machine.Serials())
	}
}

func runReadings(t *testing.T, cases map[string]reading, read func(*testing.T, reading) (Machine, []Drive)) {
	if len(cases) == 0 {
		t.Fatal("there are no vectors")
	}
	for name, want := range cases {
		t.Run(name, func(t *testing.T) {
			machine, drives := read(t, want)
			if !reflect.DeepEqual(machine.Serials(), want.Machine.Serials()) || machine.SystemID != want.Machine.SystemID {
				t.Errorf("read %v and %q", machine.Serials(), machine.SystemID)
			}
			if machine.ID() != want.Fingerprint.ID || machine.HardwareHash() != want.Fingerprint.HardwareHash ||
				!maps.Equal(machine.Components(nil), want.Fingerprint.Components) {
				t.Errorf("the fingerprint is that of %v, want %v", machine, want.Fingerprint)
			}
			var ids []string
			for _, drive := range drives {
				ids = append(ids, drive.ID())
			}
			if !slices.Equal(ids, want.Dongles) {
				t.Errorf("the dongles are %v, want %v", ids, want.Dongles)
			}
		})
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
