package licensedesk

import (
	"cmp"
	"time"
)

// moment is the time by which a license is judged.
type moment struct {
	clock      time.Time // what the computer's clock shows
	now        time.Time // the latest time known, which is never before the clock
	releasedAt time.Time // of the program that is running
}

// bestStatus returns the first valid status, or else the failure that matters most to the
// customer: a paid license's, then a bad file's, then a trial's.
func bestStatus(held []holding, fileFault Reason, at moment) Status {
	var paid, trial Status
	for _, each := range held {
		switch status := each.judge(at); {
		case status.Valid():
			return status
		case each.license.Trial && trial.License == nil:
			trial = status
		case !each.license.Trial && paid.License == nil:
			paid = status
		}
	}
	switch {
	case paid.License != nil:
		return paid
	case trial.License != nil && fileFault == "":
		return trial
	default:
		return Status{Reason: cmp.Or(fileFault, NoLicense)}
	}
}

// judge says whether the license unlocks the program at that moment. It reads and asks nothing.
func (h holding) judge(at moment) Status {
	license := h.license
	var tooNew Reason
	if !license.covers(at.releasedAt) {
		tooNew = UpdatesExpired
	}
	return Status{
		Reason:        cmp.Or(h.objection, h.ended, tooNew, h.tooLate(at), OK),
		License:       &license,
		Source:        h.source(),
		DaysLeft:      daysLeft(license.EndsAt, at.now),
		OfflineUntil:  h.offlineUntil,
		DonglePresent: h.dongle != "",
	}
}

func (h holding) tooLate(at moment) Reason {
	license := h.license
	slack := max(min(cmp.Or(license.Lease, clockSlack), clockSlack), maxSkew)
	switch {
	case license.EndsAt.IsZero() && license.fileEndsAt.IsZero() && !h.needsDesk:
		return "" // nothing about it runs out, so a dead clock battery locks nobody out
	case at.now.Sub(at.clock) > slack:
		return ClockSetBack
	case hasCome(license.EndsAt, at.now):
		return Expired
	case license.Lease > 0 && hasCome(h.offlineUntil, at.now):
		return LeaseExpired
	case license.Lease == 0 && hasCome(license.fileEndsAt, at.now):
		return FileExpired
	case h.needsDesk && !at.now.Before(h.offlineUntil):
		return NeedsOnline
	default:
		return ""
	}
}

func daysLeft(end, now time.Time) int {
	if end.IsZero() {
		return Lifetime
	}
	const daySeconds = int64(day / time.Second) // a Duration holds only 292 years
	return int(max(end.Unix()-now.Unix()+daySeconds-1, 0) / daySeconds)
}
