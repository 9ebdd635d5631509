package licensedesk

import (
	"cmp"
	"context"
	"slices"
	"time"
)

// holding is a license that this server holds, with all that is known about it and no secret.
type holding struct {
	name         string // of its record
	since        time.Time
	license      License
	ended        Reason // the desk's signed word against the license, if any
	objection    Reason // why the hardware does not meet the binding, if it does not
	dongle       string // the licensed drive's id, if that drive is plugged in
	needsDesk    bool   // whether the license locks without online checks
	offlineUntil time.Time
}

func (h holding) source() Source {
	switch h.name {
	case loginRecord, keyRecord, trialRecord:
		return Source(h.name)
	default:
		return FromFile
	}
}

// holdings returns the licenses best first: paid ones before trials, then the latest.
func (tx *transaction) holdings(ctx context.Context) []holding {
	var paid, trials []holding
	for _, name := range append([]string{loginRecord, keyRecord, trialRecord}, tx.fileRecords...) {
		if each, ok := tx.holding(ctx, name); ok && each.license.Trial {
			trials = append(trials, each)
		} else if ok {
			paid = append(paid, each)
		}
	}
	latestFirst := func(a, b holding) int { return b.since.Compare(a.since) }
	slices.SortStableFunc(paid, latestFirst)
	slices.SortStableFunc(trials, latestFirst)
	return append(paid, trials...)
}

// holding returns false if there is no such record, or its token's key is no longer pinned.
func (tx *transaction) holding(ctx context.Context, name string) (holding, bool) {
	stored := tx.state.Records[name]
	if stored == nil {
		return holding{}, false
	}
	read := tx.holdingOfFile
	if stored.Login != nil {
		read = tx.holdingOfLogin
	}
	h, err := read(stored)
	if err != nil {
		tx.config.Logger.Warn("a stored license is signed by a key that is no longer pinned")
		return holding{}, false
	}
	h.name, h.since = name, stored.Since
	license := h.license

	withdrawn := tx.state.Revocations.objection(license.ID, later(license.issuedAt, stored.ConfirmedAt))
	h.ended = cmp.Or(withdrawn, endings[stored.Refusal], h.ended)

	h.needsDesk = license.online || license.Lease > 0 || h.source() != FromFile
	if stored.ConfirmedAt.IsZero() || !h.needsDesk {
		h.offlineUntil = time.Time{}
	}
	if end := cmp.Or(license.fileEndsAt, h.offlineUntil); license.Lease > 0 && !end.IsZero() {
		// A clock may be five minutes fast, which is longer than a short lease.
		h.offlineUntil = end.Add(stored.ClockAhead)
	}

	if id := license.binding.Dongle; id != "" && slices.Contains(tx.dongles(ctx), id) {
		h.dongle = id
	}
	h.objection = license.binding.objection(tx.machine, h.dongle != "")
	return h, true
}

func (tx *transaction) holdingOfFile(stored *record) (holding, error) {
	license, err := licenseOfFile(tx.keys, stored.Token)
	license.Customer = cmp.Or(license.Customer, stored.Customer)
	return holding{license: license, offlineUntil: stored.ConfirmedAt.Add(offlineSpan)}, err
}

func (tx *transaction) holdingOfLogin(stored *record) (holding, error) {
	var claims accessClaims
	err := tx.keys.read(stored.Token, accessToken, &claims)
	h := holding{
		license:      licenseOfLogin(claims, stored.Login.Subscription, stored.Login.Binding),
		offlineUntil: claims.OfflineUntil,
	}
	// Tokens outlast the subscription, so having one unlocks nothing.
	switch claims.Status {
	case "active":
	case "expired":
		h.ended = Expired
	default:
		h.ended = Cancelled
	}
	return h, err
}
