package licensedesk

import (
	"context"
	"encoding/json"
	"errors"
	"log/slog"
	"net/http"
	"os"
	"path/filepath"
	"reflect"
	"testing"
	"time"
)

type vectors[Case any] struct {
	Product   string
	PublicKey string `json:"public_key"`
	Cases     map[string]Case
}

// run is one start of a program, in sdk/vectors/licenses.json.
type run struct {
	Clock      time.Time
	ReleasedAt time.Time `json:"released_at"`
	Files      map[string][]byte
	Machine    struct {
		Machine
		SystemID string `json:"system_id"`
	}
	Drives []struct {
		Serial    string
		VendorID  uint16 `json:"vendor_id"`
		ProductID uint16 `json:"product_id"`
	}
	Verdict map[string]any
}

func readVectors[Case any](t *testing.T, name string) vectors[Case] {
	content, err := os.ReadFile(filepath.Join("../vectors", name))
	must(t, err)
	var all struct{ EdDSA vectors[Case] }
	must(t, json.Unmarshal(content, &all))
	if len(all.EdDSA.Cases) == 0 {
		t.Fatal("there are no vectors")
	}
	return all.EdDSA
}

// prepare writes the run's files into dir, and returns the settings of its program.
func (r run) prepare(t *testing.T, all vectors[[]run], dir string) Config {
	for name, content := range r.Files {
		must(t, os.WriteFile(filepath.Join(dir, name), content, 0o644))
	}
	machine := r.Machine.Machine
	machine.SystemID = r.Machine.SystemID
	var drives []Drive
	for _, each := range r.Drives {
		drives = append(drives, Drive{Serial: each.Serial, VendorID: each.VendorID, ProductID: each.ProductID})
	}
	return Config{
		Product:      all.Product,
		PublicKey:    all.PublicKey,
		Dir:          dir,
		ReleasedAt:   r.ReleasedAt,
		NoBackground: true,
		Logger:       slog.New(slog.DiscardHandler),
		Now:          func() time.Time { return r.Clock },
		ReadMachine:  func(context.Context) Machine { return machine },
		ReadDrives:   func(context.Context) []Drive { return drives },
	}
}

func TestALicenseGetsItsVerdict(t *testing.T) {
	all := readVectors[[]run](t, "licenses.json")
	for name, runs := range all.Cases {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			for number, each := range runs {
				facts := factsOf(t, open(t, each.prepare(t, all, dir)).Status())
				for fact, want := range each.Verdict {
					if got, isKnown := facts[fact]; !isKnown || !reflect.DeepEqual(got, want) {
						t.Errorf("run %d: %s is %v, want %v", number+1, fact, got, want)
					}
				}
			}
		})
	}
}

// factsOf returns a status in the words and types of the vectors.
func factsOf(t *testing.T, status Status) (facts map[string]any) {
	license := status.shown()
	content, err := json.Marshal(map[string]any{
		"reason":         status.Reason,
		"license_id":     nullIf(license.ID, ""),
		"customer":       nullIf(license.Customer, ""),
		"tier":           nullIf(status.Tier(), ""),
		"trial":          license.Trial,
		"days_left":      nullIf(status.DaysLeft, Lifetime),
		"features":       status.Features(),
		"limits":         license.Limits,
		"dongle_present": status.DonglePresent,
	})
	must(t, err)
	must(t, json.Unmarshal(content, &facts))
	return facts
}

func nullIf[T comparable](value, none T) any {
	if value == none {
		return nil
	}
	return value
}

func TestAReplyGetsItsVerdict(t *testing.T) {
	all := readVectors[struct {
		Clock   time.Time
		Request struct{ Method, Path, Body, Nonce string }
		Reply   struct {
			Status  int
			Headers map[string]string
			Body    string
		}
		Verdict string
	}](t, "replies.json")
	keys, err := pinKeys(all.PublicKey, all.Product)
	must(t, err)
	verdicts := map[string]error{"trusted": nil, "untrusted": ErrUntrusted, "unreachable": ErrUnreachable}
	for name, each := range all.Cases {
		t.Run(name, func(t *testing.T) {
			x := exchange{
				method: each.Request.Method, path: each.Request.Path, nonce: each.Request.Nonce,
				sent:   []byte(each.Request.Body),
				status: each.Reply.Status, header: http.Header{}, received: []byte(each.Reply.Body),
			}
			for name, value := range each.Reply.Headers {
				x.header.Set(name, value)
			}
			if _, err := x.signedAt(keys, each.Clock); !errors.Is(err, verdicts[each.Verdict]) {
				t.Errorf("got %v, want %s", err, each.Verdict)
			}
		})
	}
}

func open(t *testing.T, config Config) *Client {
	t.Helper()
	client, err := Open(t.Context(), config)
	must(t, err)
	t.Cleanup(func() { client.Close(context.Background()) })
	return client
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
