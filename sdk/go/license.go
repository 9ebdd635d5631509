package licensedesk

import (
	"cmp"
	"maps"
	"reflect"
	"slices"
	"time"
)

const trialType = "demo" // the API's name for any trial plan

// License is what a license grants, as the desk signed it. Its maps are shared: do not change them.
type License struct {
	ID           string
	Customer     string // a name, or a login's e-mail address; empty if the license has no owner
	Plan         string
	Tier         string
	Trial        bool
	EndsAt       time.Time      // any grace included; zero for a lifetime
	PaidUntil    time.Time      // before EndsAt, on a license with grace
	UpdatesUntil time.Time      // no later release is unlocked; zero for no such limit
	Lease        time.Duration  // the length of a floating seat's lease; zero if seats do not float
	Features     map[string]any // with their values; a login has only those that are on, as true
	Limits       map[string]int64

	binding    binding
	online     bool // whether the plan requires online checks
	issuedAt   time.Time
	fileEndsAt time.Time // before EndsAt on a plan with file_days or a lease
}

// fileClaims are the claims of a license.lic.
type fileClaims struct {
	ID           string           `json:"sub"`
	Name         string           `json:"name"`
	Plan         string           `json:"plan"`
	Tier         string           `json:"tier"`
	Trial        bool             `json:"trial"`
	EndsAt       time.Time        `json:"ends_at"`
	PaidUntil    time.Time        `json:"paid_until"`
	UpdatesUntil time.Time        `json:"updates_until"`
	LeaseMinutes int              `json:"lease_minutes"`
	Features     map[string]any   `json:"features"`
	Limits       map[string]int64 `json:"limits"`
	Binding      binding          `json:"binding"`
	Online       bool             `json:"online"`
	IssuedAt     int64            `json:"iat"`
	ExpiresAt    int64            `json:"exp"`
}

// accessClaims are the claims of a login's access token.
type accessClaims struct {
	Email        string    `json:"email"`
	Status       string    `json:"subscription_status"`
	EndsAt       time.Time `json:"expires_at"`
	OfflineUntil time.Time `json:"offline_until"`
	IssuedAt     int64     `json:"iat"`
	ExpiresAt    int64     `json:"exp"`
}

// terms are a license's terms in one of the desk's replies.
type terms struct {
	LicenseID    string           `json:"license_id"`
	LicenseType  string           `json:"license_type"`
	Plan         string           `json:"plan"`
	Tier         string           `json:"tier"`
	ExpiresAt    time.Time        `json:"expires_at"`
	PaidUntil    time.Time        `json:"paid_until"`
	GraceDays    int              `json:"grace_days"`
	UpdatesUntil time.Time        `json:"updates_until"`
	LeaseMinutes int              `json:"lease_minutes"`
	Features     []string         `json:"features"`
	Limits       map[string]int64 `json:"limits"`
}

func licenseOfFile(keys *pinnedKeys, token string) (License, error) {
	var claims fileClaims
	if err := keys.read(token, licenseToken, &claims); err != nil {
		return License{}, err
	}
	return License{
		ID:           claims.ID,
		Customer:     claims.Name,
		Plan:         claims.Plan,
		Tier:         claims.Tier,
		Trial:        claims.Trial,
		EndsAt:       claims.EndsAt,
		PaidUntil:    claims.PaidUntil,
		UpdatesUntil: claims.UpdatesUntil,
		Lease:        time.Duration(claims.LeaseMinutes) * time.Minute,
		Features:     claims.Features,
		Limits:       claims.Limits,
		binding:      claims.Binding,
		online:       claims.Online,
		issuedAt:     fromUnix(claims.IssuedAt),
		fileEndsAt:   fromUnix(claims.ExpiresAt),
	}, nil
}

func licenseOfLogin(claims accessClaims, subscription terms, bound binding) License {
	features := map[string]any{}
	for _, name := range subscription.Features {
		features[name] = true
	}
	return License{
		ID:           subscription.LicenseID,
		Customer:     claims.Email,
		Plan:         subscription.Plan,
		Tier:         subscription.Tier,
		Trial:        subscription.LicenseType == trialType,
		EndsAt:       claims.EndsAt,
		PaidUntil:    subscription.PaidUntil,
		UpdatesUntil: subscription.UpdatesUntil,
		Lease:        time.Duration(subscription.LeaseMinutes) * time.Minute,
		Features:     features,
		Limits:       subscription.Limits,
		binding:      bound,
		online:       true,
		issuedAt:     fromUnix(claims.IssuedAt),
	}
}

// covers reports whether the license's updates reach a release of that date.
func (l License) covers(releasedAt time.Time) bool {
	return l.UpdatesUntil.IsZero() || !releasedAt.After(l.UpdatesUntil)
}

// agreesWith reports whether the terms in a reply are still the license's.
func (l License) agreesWith(t terms) bool {
	end := cmp.Or(t.PaidUntil, t.ExpiresAt)
	if !end.IsZero() {
		end = end.AddDate(0, 0, t.GraceDays)
	}
	return ((l.Trial && t.LicenseType == trialType) || (!l.Trial && t.LicenseType == l.Plan)) &&
		t.Tier == l.Tier &&
		end.Equal(l.EndsAt) &&
		slices.Equal(slices.Sorted(slices.Values(t.Features)), l.featuresOn()) &&
		maps.Equal(t.Limits, l.Limits) &&
		time.Duration(t.LeaseMinutes)*time.Minute == l.Lease &&
		t.UpdatesUntil.Equal(l.UpdatesUntil)
}

func (l License) sameTerms(other License) bool {
	return l.ID == other.ID &&
		l.Tier == other.Tier &&
		l.EndsAt.Equal(other.EndsAt) &&
		l.UpdatesUntil.Equal(other.UpdatesUntil) &&
		reflect.DeepEqual(l.Features, other.Features) &&
		maps.Equal(l.Limits, other.Limits)
}

func (l License) featuresOn() []string {
	names := []string{}
	for name, value := range l.Features {
		if isOn(value) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

// isOn reports whether a feature's value is anything but false, 0 or empty.
func isOn(value any) bool {
	switch value := value.(type) {
	case []any:
		return len(value) > 0
	case map[string]any:
		return len(value) > 0
	default:
		return value != nil && value != false && value != 0.0 && value != ""
	}
}
