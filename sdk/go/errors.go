package licensedesk

import (
	"errors"
	"net/http"
	"time"
)

// No error of this package holds a key, a token or a password.
var (
	// ErrUnreachable means that no whole answer came in time. That says nothing about the license.
	ErrUnreachable = errors.New("the license server cannot be reached")
	// ErrUntrusted means that an answer came which is not the desk's own answer to this request.
	ErrUntrusted = errors.New("the license server's answer cannot be trusted")
	// ErrNoURL means that a call needs the desk, and [Config.URL] is empty.
	ErrNoURL = errors.New("this program has no license server to ask")
	// ErrNoIdentity means that nothing tells this installation from others.
	ErrNoIdentity = errors.New("this installation has no machine id, and no writable folder to keep one in")
	// ErrNotActivated means that there is no seat to give up.
	ErrNotActivated = errors.New("no key was activated here; for a license.lic, give its key")
	// ErrTooLong means that an argument is too long to send to the desk.
	ErrTooLong = errors.New("that is too long to send to the license server")
)

// RefusedError is the desk's signed no.
type RefusedError struct {
	Code         string    `json:"error_code"`             // the API's, such as INVALID_CREDENTIALS
	Message      string    `json:"message"`                // in English, for the customer
	PurchaseURL  string    `json:"purchase_url,omitempty"` // where buying would help
	RetryAt      time.Time `json:"retry_at,omitzero"`      // where waiting would help
	MovesLeft    int       `json:"moves_left,omitempty"`   // above 0, [ReplaceSeat] could move a seat here
	UpdatesUntil time.Time `json:"updates_until,omitzero"` // with UPDATES_EXPIRED

	httpStatus int
}

func (e *RefusedError) Error() string { return e.Message }

// isTemporary reports whether the desk was only too busy or too broken to answer.
func (e *RefusedError) isTemporary() bool { return meansOutage(e.httpStatus) }

// NotLicensedError means that there is no valid license, or that it lacks a feature.
type NotLicensedError struct {
	Reason Reason
}

func (e *NotLicensedError) Error() string { return e.Reason.Message() }

const (
	codeInvalidToken   = "INVALID_TOKEN"
	codeDeviceMismatch = "DEVICE_MISMATCH"
	codeUpdatesExpired = "UPDATES_EXPIRED" // ends no license, since older releases still work
)

// endings holds the refusals that are about the license. Any other, such as a 429, changes nothing.
var endings = map[string]Reason{
	"INVALID_LICENSE":      UnknownLicense,
	"LICENSE_REVOKED":      Revoked,
	"LICENSE_SUSPENDED":    Suspended,
	"LICENSE_EXPIRED":      Expired,
	"SUBSCRIPTION_EXPIRED": Expired,
	codeDeviceMismatch:     NoSeat,
	"MAX_ACTIVATIONS":      NoSeat,
	"DEVICE_BLOCKED":       Blocked,
	"ACCOUNT_DISABLED":     LoggedOut,
	codeInvalidToken:       LoggedOut,
}

// refusalIn returns the refusal that err is or wraps, or nil.
func refusalIn(err error) *RefusedError {
	var refusal *RefusedError
	errors.As(err, &refusal)
	return refusal
}

// refusalCode returns the code of a refusal, or "" for any other outcome.
func refusalCode(err error) string {
	if refusal := refusalIn(err); refusal != nil {
		return refusal.Code
	}
	return ""
}

// isOutage reports whether err is a failure that another try may not meet.
func isOutage(err error) bool {
	refusal := refusalIn(err)
	return err != nil && (refusal == nil || refusal.isTemporary())
}

func meansOutage(httpStatus int) bool {
	return httpStatus == http.StatusTooManyRequests || httpStatus >= http.StatusInternalServerError
}
