package licensedesk

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"math"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"
)

// licensed returns the settings of a server whose folder holds a good license.lic.
func licensed(t *testing.T) Config {
	all := readVectors[[]run](t, "licenses.json")
	return all.Cases["a good file"][0].prepare(t, all, t.TempDir())
}

func wantReason(t *testing.T, status Status, want Reason) {
	t.Helper()
	if status.Reason != want {
		t.Fatalf("the reason is %s, want %s", status.Reason, want)
	}
}

func TestBadSettingsAreNamed(t *testing.T) {
	for _, each := range []struct {
		named string
		spoil func(*Config)
	}{
		{"Product", func(c *Config) { c.Product = "../Planner" }},
		{"keys public desk", func(c *Config) { c.PublicKey = "" }},
		{"keys public desk", func(c *Config) { c.PublicKey += "-----BEGIN PUBLIC KEY-----AAAA-----END PUBLIC KEY-----" }},
		{"https://", func(c *Config) { c.URL = "http://desk.invalid" }},
		{"https://", func(c *Config) { c.URL = "desk.invalid" }},
		{"no user", func(c *Config) { c.URL = "https://name:secret@desk.invalid" }},
		{"needs the desk's URL", func(c *Config) { c.Key = "secret" }},
		{"at most", func(c *Config) { c.AppVersion = strings.Repeat("1", 256) }},
		{"negative", func(c *Config) { c.CheckEvery = -1 }},
	} {
		config := licensed(t)
		each.spoil(&config)
		_, err := Open(t.Context(), config)
		if text := fmt.Sprint(err); !strings.Contains(text, each.named) || strings.Contains(text, "secret") {
			t.Errorf("got %v, want a word on %q", err, each.named)
		}
	}
}

func TestAnIndentedKeyOnOneLineIsRead(t *testing.T) {
	config := licensed(t)
	config.PublicKey = strings.ReplaceAll(config.PublicKey, "\n", "\t ")
	wantReason(t, open(t, config).Status(), OK)
}

func TestNoSecretIsPrinted(t *testing.T) {
	config := licensed(t)
	config.URL, config.Key = "https://desk.invalid", "SECRET-KEY"
	client := open(t, config)
	var shown bytes.Buffer
	for _, value := range []any{config, &config, client, client.Status(), client.Machine()} {
		fmt.Fprintf(&shown, "%v %+v %#v %s", value, value, value, value)
		slog.New(slog.NewJSONHandler(&shown, nil)).Info("", "value", value)
	}
	for _, secret := range []string{config.Key, client.Machine().Board, "eyJ"} {
		if strings.Contains(shown.String(), secret) {
			t.Errorf("%s is shown", secret)
		}
	}
}

func TestOnlyAValidStatusGrantsAnything(t *testing.T) {
	status := open(t, licensed(t)).Status()
	if !status.Has("export", "theme") || status.Has("export", "sync") || !status.HasAny("sync", "export") ||
		status.Limit("projects", 1) != 20 || status.Limit("users", 1) != 1 {
		t.Errorf("a valid status grants %v and %v", status.Features(), status.Limits())
	}
	status.Reason = Expired
	for _, locked := range []Status{status, {}} {
		if locked.Has() || locked.HasAny("export") || locked.Limit("users", 1) != 0 || locked.Require() == nil {
			t.Errorf("%q grants something", locked.Reason)
		}
	}
}

func TestDevelopmentModeOpensEverything(t *testing.T) {
	config := licensed(t)
	config.Dir, config.Development = filepath.Join(config.Dir, "unused"), true
	status, err := open(t, config).Check(t.Context())
	if err != nil || !status.Has("anything") || status.Limit("projects", 0) != math.MaxInt64 {
		t.Errorf("got %v and %v", status, err)
	}
}

func TestAClockThatStandsStillDoesNotStopTime(t *testing.T) {
	config := licensed(t)
	client := open(t, config)
	client.uptime = func() time.Duration { return 2 * day }
	wantReason(t, client.Status(), ClockSetBack)

	must(t, os.Remove(client.store.path))
	must(t, client.Close(t.Context()))
	wantReason(t, open(t, config).Status(), ClockSetBack)
}

func TestAnOddLicenseFileIsDamaged(t *testing.T) {
	for _, lay := range []func(path string) error{
		func(path string) error { return os.Mkdir(path, 0o755) },
		func(path string) error { return os.WriteFile(path, make([]byte, maxLicense+1), 0o644) },
		func(path string) error { return os.WriteFile(path, bytes.Repeat([]byte("["), maxLicense), 0o644) },
	} {
		config := licensed(t)
		config.Dir = t.TempDir()
		must(t, lay(filepath.Join(config.Dir, licenseFile)))
		wantReason(t, open(t, config).Status(), Damaged)
	}
}

func TestAStateThatIsCutShortAnywhereIsStartedAfresh(t *testing.T) {
	config := licensed(t)
	client := open(t, config)
	whole, err := os.ReadFile(client.store.path)
	must(t, err)
	for length := 0; length < len(whole); length += 1 + length/2 {
		must(t, os.WriteFile(client.store.paths[0], whole[:length], 0o600))
		if path := open(t, config).store.path; path != client.store.paths[0] {
			t.Fatalf("after %d bytes, the state moved to %s", length, path)
		}
	}
}

func TestAFileIsFoundInAFolderThatIsOnlyRead(t *testing.T) {
	config := licensed(t)
	config.Dir, config.AlsoRead = t.TempDir(), []string{config.Dir}
	wantReason(t, open(t, config).Status(), OK)
}

func TestAJobEndsWithTheLicense(t *testing.T) {
	config := licensed(t)
	client := open(t, config)
	job, cancel := client.WhileLicensed(t.Context(), "export")
	defer cancel()
	unpaid, cancel := client.WhileLicensed(t.Context(), "sync")
	defer cancel()
	if job.Err() != nil || unpaid.Err() == nil {
		t.Fatalf("the jobs start with %v and %v", job.Err(), unpaid.Err())
	}

	var reasons []Reason
	for status := range client.Watch(t.Context()) {
		if reasons = append(reasons, status.Reason); !status.Valid() {
			break
		}
		must(t, os.Remove(filepath.Join(config.Dir, licenseFile)))
		client.Check(t.Context())
	}
	<-job.Done()
	var cause *NotLicensedError
	if !errors.As(context.Cause(job), &cause) || fmt.Sprint(reasons) != "[OK NO_LICENSE]" {
		t.Errorf("the cause is %v, after %v", context.Cause(job), reasons)
	}
}

// stalledDesk tells of each request, and never answers it.
type stalledDesk chan struct{}

func (asked stalledDesk) RoundTrip(r *http.Request) (*http.Response, error) {
	asked <- struct{}{}
	<-r.Context().Done()
	return nil, r.Context().Err()
}

func TestADeskThatHangsHoldsUpNobody(t *testing.T) {
	asked, config := make(stalledDesk, 1), licensed(t)
	config.URL, config.Transport, config.Timeout, config.NoBackground = "https://desk.invalid", asked, time.Hour, false
	client := open(t, config)
	<-asked
	wantReason(t, client.Status(), OK)

	impatient, cancel := context.WithTimeout(t.Context(), time.Millisecond)
	defer cancel()
	if _, err := client.Check(impatient); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("a waiting call got %v", err)
	}
	if _, err := Open(impatient, config); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("a waiting replica got %v", err)
	}
	must(t, client.Close(t.Context()))
	must(t, client.Status().Problem)
}

func TestManyGoroutinesShareAClient(t *testing.T) {
	client := open(t, licensed(t))
	var all sync.WaitGroup
	for range 50 {
		all.Go(func() {
			job, cancel := client.WhileLicensed(t.Context())
			defer cancel()
			if status, err := client.Check(job); err != nil || !status.Has("export") || client.Require() != nil {
				t.Errorf("got %v and %v", status.Reason, err)
			}
		})
	}
	all.Wait()
}

func TestChecksComeSoonerWhenTheyCouldHelp(t *testing.T) {
	valid, leased := Status{Reason: OK}, Status{Reason: OK, License: &License{Lease: 3 * time.Minute}}
	for _, each := range []struct {
		status  Status
		outages int
		want    time.Duration
	}{
		{valid, 0, time.Hour},
		{valid, 1, 5 * time.Second},
		{valid, 3, 20 * time.Second},
		{valid, 9999, 5 * time.Minute},
		{Status{Reason: Expired}, 0, 5 * time.Minute},
		{leased, 0, time.Minute},
		{leased, 9, 15 * time.Second},
	} {
		if got := pauseAfter(each.status, each.outages, time.Hour); got != each.want {
			t.Errorf("%+v: the pause is %v", each, got)
		}
	}
}
