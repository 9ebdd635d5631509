// Command driver is a server with the kit in it, which a test steers by lines of JSON.
//
// Each line on stdin sets the clock and the drives and may name an action. One line answers it.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"license-desk.invalid/licensedesk"
)

type command struct {
	Now    time.Time
	Drives []licensedesk.Drive
	Action string

	Config     licensedesk.Config
	Machine    licensedesk.Machine
	Key        string
	Email      string
	Password   string
	Replace    bool
	Goroutines int
}

var (
	latest atomic.Pointer[command]
	client *licensedesk.Client
	url    string
)

func main() {
	slog.SetLogLoggerLevel(slog.LevelDebug)
	input, output := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	for {
		var asked command
		if input.Decode(&asked) != nil {
			return
		}
		latest.Store(&asked)
		failures := make([]error, max(asked.Goroutines, 1))
		var all sync.WaitGroup
		for i := range failures {
			all.Go(func() { failures[i] = perform(context.Background(), asked) })
		}
		all.Wait()
		status := client.Status()
		output.Encode(map[string]any{
			"url":           url,
			"error":         nameOf(errors.Join(failures...)),
			"reason":        status.Reason,
			"problem":       nameOf(status.Problem),
			"source":        status.Source,
			"customer":      customerOf(status),
			"tier":          status.Tier(),
			"features":      status.Features(),
			"limits":        status.Limits(),
			"days_left":     status.DaysLeft,
			"offline_until": status.OfflineUntil,
			"unsaved":       status.Unsaved,
			"machine_id":    client.Machine().ID(),
		})
	}
}

func perform(ctx context.Context, asked command) (err error) {
	var options []licensedesk.SeatOption
	if asked.Replace {
		options = append(options, licensedesk.ReplaceSeat())
	}
	switch asked.Action {
	case "open":
		open(ctx, asked)
	case "status":
	case "check":
		_, err = client.Check(ctx)
	case "log_in":
		_, err = client.LogIn(ctx, asked.Email, asked.Password, options...)
	case "log_out":
		_, err = client.LogOut(ctx)
	case "activate":
		_, err = client.Activate(ctx, asked.Key, options...)
	case "deactivate":
		_, err = client.Deactivate(ctx, asked.Key)
	case "start_trial":
		_, err = client.StartTrial(ctx)
	case "close":
		err = client.Close(ctx)
	default:
		panic("no such action: " + asked.Action)
	}
	return err
}

func open(ctx context.Context, asked command) {
	config := asked.Config
	config.Key = asked.Key
	config.Now = func() time.Time { return latest.Load().Now }
	config.ReadMachine = func(context.Context) licensedesk.Machine { return asked.Machine }
	config.ReadDrives = func(context.Context) []licensedesk.Drive { return latest.Load().Drives }
	var err error
	if client, err = licensedesk.Open(ctx, config); err != nil {
		panic(err)
	}
	work := http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { w.Write([]byte("{}")) })
	mux := http.NewServeMux()
	mux.Handle("/license/", client.Handler(licensedesk.HandlerOptions{}))
	mux.Handle("/admin/", client.Handler(licensedesk.HandlerOptions{IsAdmin: func(*http.Request) bool { return true }}))
	mux.Handle("/work", client.Protect(work))
	mux.Handle("/sync", client.Protect(work, "sync"))
	url = httptest.NewServer(mux).URL
}

func customerOf(status licensedesk.Status) string {
	if status.License == nil {
		return ""
	}
	return status.License.Customer
}

// nameOf returns a refusal's code, the kind of an outage, or any other error's text.
func nameOf(err error) any {
	var refusal *licensedesk.RefusedError
	switch {
	case err == nil:
		return nil
	case errors.As(err, &refusal):
		return refusal.Code
	case errors.Is(err, licensedesk.ErrUnreachable):
		return "unreachable"
	case errors.Is(err, licensedesk.ErrUntrusted):
		return "untrusted"
	default:
		return err.Error()
	}
}
