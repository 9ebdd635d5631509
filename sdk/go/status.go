package licensedesk

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"time"
)

// Lifetime is the [Status.DaysLeft] of a license that never ends.
const Lifetime = 999999

// Source says how a license came to this server.
type Source string

// A server holds at most one login, one key and one trial, and any number of files.
const (
	FromLogin Source = "login"
	FromKey   Source = "key"
	FromTrial Source = "trial"
	FromFile  Source = "file"
)

// Status says whether the server is licensed, why not, and what it may do. A status that is not
// valid has no tier, features or limits.
type Status struct {
	Reason        Reason
	License       *License // also when it is not valid, so that it can be shown; nil if there is none
	Source        Source
	DaysLeft      int       // rounded up, or [Lifetime]
	OfflineUntil  time.Time // when it locks unless the desk answers; zero if it needs no desk
	DonglePresent bool
	Problem       error // why the last online check gave no verdict, if it gave none
	Unsaved       bool  // the state cannot be written, so a restart will forget a login or a key
}

// Valid reports whether the server is unlocked.
func (s Status) Valid() bool { return s.Reason == OK || s.Reason == Development }

// Tier returns the plan's type, such as "pro".
func (s Status) Tier() string { return s.granted().Tier }

// Features returns the names of the features that are on, sorted.
func (s Status) Features() []string { return s.granted().featuresOn() }

// Limits returns a copy of the plan's limits.
func (s Status) Limits() map[string]int64 {
	limits := map[string]int64{}
	maps.Copy(limits, s.granted().Limits)
	return limits
}

// Has reports whether the status is valid and all of these features are on.
func (s Status) Has(features ...string) bool {
	isOff := func(name string) bool { return !isOn(s.granted().Features[name]) }
	return s.Reason == Development || (s.Valid() && !slices.ContainsFunc(features, isOff))
}

// HasAny reports whether at least one of these features is on.
func (s Status) HasAny(features ...string) bool {
	return slices.ContainsFunc(features, func(name string) bool { return s.Has(name) })
}

// Limit returns the plan's limit of that name, or fallback if the plan sets none. Without a valid
// license it returns 0.
func (s Status) Limit(name string, fallback int64) int64 {
	if s.Reason == Development {
		return math.MaxInt64
	}
	if limit, isSet := s.granted().Limits[name]; isSet || !s.Valid() {
		return limit
	}
	return fallback
}

// Require returns a [*NotLicensedError] unless the status is valid and has all of these features.
func (s Status) Require(features ...string) error {
	if reason := s.objection(features); reason != "" {
		return &NotLicensedError{reason}
	}
	return nil
}

func (s Status) objection(features []string) Reason {
	switch {
	case !s.Valid():
		return cmp.Or(s.Reason, NoLicense)
	case !s.Has(features...):
		return FeatureMissing
	default:
		return ""
	}
}

// granted returns the license if it is valid, and otherwise one that grants nothing.
func (s Status) granted() License {
	if !s.Valid() {
		return License{}
	}
	return s.shown()
}

func (s Status) shown() License {
	if s.License == nil {
		return License{}
	}
	return *s.License
}

// sameOutcome reports whether a program would act alike on both. A fresh token is no change.
func (s Status) sameOutcome(other Status) bool {
	return s.Reason == other.Reason && s.shown().sameTerms(other.shown())
}
