package licensedesk

import "time"

const (
	day         = 24 * time.Hour
	offlineSpan = 7 * day         // how long a license that needs the desk works without it
	maxSkew     = 5 * time.Minute // by which this clock may differ from the desk's
	clockSlack  = day             // for a wrong time zone, or a clock that is kept in local time
)

// fromUnix returns the zero time for a claim that is absent.
func fromUnix(seconds int64) time.Time {
	if seconds == 0 {
		return time.Time{}
	}
	return time.Unix(seconds, 0).UTC()
}

func later(a, b time.Time) time.Time {
	if b.After(a) {
		return b
	}
	return a
}

// hasCome reports whether there is an end, and now has reached it.
func hasCome(end, now time.Time) bool {
	return !end.IsZero() && !now.Before(end)
}
