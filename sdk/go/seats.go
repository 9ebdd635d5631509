package licensedesk

import (
	"context"
	"maps"
	"slices"
	"strings"
	"time"
)

// SeatOption changes how a seat is taken.
type SeatOption func(*seatOptions)

type seatOptions struct {
	replace bool
	dongle  string
}

// ReplaceSeat lets a full license move its stalest seat here, as one of the plan's moves. Ask the
// customer first, when a [RefusedError] has MovesLeft.
func ReplaceSeat() SeatOption { return func(o *seatOptions) { o.replace = true } }

// WithDongle ties a key's seat to this drive. The default is the only drive that is plugged in.
func WithDongle(drive Drive) SeatOption { return func(o *seatOptions) { o.dongle = drive.ID() } }

// seatAnswer is the desk's answer about a seat.
type seatAnswer struct {
	terms
	LicenseFile string `json:"license_file"`
	LicenseKey  string `json:"license_key"`
}

// Activate takes a seat with a license key. A floating seat is then renewed in the background.
func (c *Client) Activate(ctx context.Context, key string, options ...SeatOption) (Status, error) {
	return c.transact(ctx, func(tx *transaction) error {
		return tx.activate(ctx, strings.TrimSpace(key), optionsOf(options))
	})
}

// StartTrial starts this server's trial, or gets the running one again.
func (c *Client) StartTrial(ctx context.Context, options ...SeatOption) (Status, error) {
	return c.transact(ctx, func(tx *transaction) error {
		answer, err := tx.takeSeat(ctx, "demo", optionsOf(options), nil)
		if err != nil {
			return err
		}
		return tx.keep(trialRecord, answer.LicenseFile, answer.LicenseKey)
	})
}

// Deactivate gives the seat up, as one of the plan's moves. An empty key means the activated one.
// A license.lic needs its key.
func (c *Client) Deactivate(ctx context.Context, key string) (Status, error) {
	return c.transact(ctx, func(tx *transaction) error { return tx.deactivate(ctx, strings.TrimSpace(key)) })
}

func (tx *transaction) activate(ctx context.Context, key string, options seatOptions) error {
	asked := tx.withRelease(fields{"license_key": key, "replace": options.replace})
	answer, err := tx.takeSeat(ctx, "activate", options, asked)
	if err != nil {
		return err
	}
	tx.pendingKey = ""
	return tx.keep(keyRecord, answer.LicenseFile, key)
}

func (tx *transaction) takeSeat(ctx context.Context, route string, options seatOptions, asked fields) (seatAnswer, error) {
	if tx.machine.ID() == "" {
		return seatAnswer{}, ErrNoIdentity
	}
	if options.dongle == "" && len(tx.dongles(ctx)) == 1 {
		options.dongle = tx.dongles(ctx)[0]
	}
	return tx.callAsDevice(ctx, route, tx.device(tx.knownHardware(ctx), options.dongle), asked)
}

// keep stores a file inside the state. As a license.lic, it would never need the desk again.
func (tx *transaction) keep(name, token, key string) error {
	if _, err := licenseOfFile(tx.keys, token); err != nil {
		return errBadReply
	}
	tx.addRecord(name, &record{Token: token, Key: key})
	return nil
}

// addRecord stores a license that the desk has just given out.
func (tx *transaction) addRecord(name string, fresh *record) {
	fresh.Since, fresh.ConfirmedAt, fresh.ClockAhead = tx.state.Signed, tx.state.Signed, tx.clockAhead()
	tx.state.Records[name] = fresh
	tx.problem = nil
}

func (tx *transaction) deactivate(ctx context.Context, key string) error {
	held := tx.holdings(ctx)
	index := slices.IndexFunc(held, func(h holding) bool {
		return h.name == keyRecord || (key != "" && h.source() == FromFile && !h.license.Trial)
	})
	if index < 0 {
		return ErrNotActivated
	}
	seat, storedKey := held[index], tx.state.Records[held[index].name].Key
	if key == "" {
		key = storedKey
	}
	named, freedID := fields{"license_key": key}, seat.license.ID
	if key != storedKey { // only the desk knows which license a typed key belongs to
		answer, err := tx.callAsSeat(ctx, "validate", seat, named)
		if err != nil {
			return err
		}
		freedID = answer.LicenseID
	}
	_, err := tx.callAsSeat(ctx, "deactivate", seat, named)
	hasLapsed := seat.license.Lease > 0 && key == storedKey && refusalCode(err) == codeDeviceMismatch
	if err != nil && !hasLapsed {
		return err
	}
	tx.pendingKey = ""
	for _, each := range held {
		if each.license.ID == freedID {
			tx.endSeat(each)
		}
	}
	return nil
}

// endSeat forgets a seat. A license.lic for it, there now or put back later, ends with it.
func (tx *transaction) endSeat(seat holding) {
	stored := tx.state.Records[seat.name]
	delete(tx.state.Records, seat.name)
	if stored.Login == nil {
		ended := &record{Token: stored.Token, Since: stored.Since}
		ended.refuse(codeDeviceMismatch, tx.state.Signed)
		tx.state.Records[recordOfFile(seat.license)] = ended
	}
}

// callAsSeat asks about a seat that this server holds.
func (tx *transaction) callAsSeat(ctx context.Context, route string, seat holding, asked fields) (seatAnswer, error) {
	if tx.machine.ID() == "" {
		return seatAnswer{}, ErrNoIdentity
	}
	return tx.callAsDevice(ctx, route, tx.device(seat.license.binding, seat.dongle), asked)
}

func (tx *transaction) callAsDevice(ctx context.Context, route string, device, asked fields) (seatAnswer, error) {
	maps.Copy(device, asked)
	var answer seatAnswer
	err := tx.call(ctx, request{path: tx.route(route), fields: device}, &answer)
	return answer, err
}

// withRelease returns the fields with this version's date added, if it has one.
func (tx *transaction) withRelease(asked fields) fields {
	if tx.config.ReleasedAt.IsZero() {
		return asked
	}
	return asked.with("app_released_at", tx.config.ReleasedAt.UTC().Format(time.RFC3339))
}

func optionsOf(given []SeatOption) seatOptions {
	var options seatOptions
	for _, apply := range given {
		apply(&options)
	}
	return options
}
