package licensedesk

import (
	"fmt"
	"slices"
	"time"
)

// The names of the records that hold a license themselves. The others are about a license.lic.
const (
	loginRecord = string(FromLogin)
	keyRecord   = string(FromKey)
	trialRecord = string(FromTrial)
)

// state is what the kit remembers between runs. It holds secrets, so it is never printed.
type state struct {
	Records     map[string]*record `json:"records"`
	Revocations revocationList     `json:"revocations"`
	Seen        time.Time          `json:"seen"`   // the latest time so far
	Signed      time.Time          `json:"signed"` // the latest time that the desk has signed
}

// record is one license, and the desk's last word on it.
type record struct {
	Token       string        `json:"token"` // the newest license file, or a login's access token
	Since       time.Time     `json:"since"` // when the customer got the license
	Key         string        `json:"key,omitempty"`
	Login       *login        `json:"login,omitempty"`
	Dropped     string        `json:"dropped,omitempty"`  // the license.lic last read, which Token may have replaced
	Customer    string        `json:"customer,omitempty"` // from an earlier file, since one fetched by id names nobody
	ConfirmedAt time.Time     `json:"confirmed_at,omitzero"`
	Refusal     string        `json:"refusal,omitempty"`
	RefusedAt   time.Time     `json:"refused_at,omitzero"`
	ClockAhead  time.Duration `json:"clock_ahead,omitempty"` // of the desk's clock, when Token came
}

type login struct {
	RefreshToken string  `json:"refresh_token"`
	Subscription terms   `json:"subscription"`
	Binding      binding `json:"binding"`            // the computer as it was at the login
	InDoubt      bool    `json:"in_doubt,omitempty"` // the refresh token was sent, and no answer came
}

// revocationList holds the ids of the licenses that the vendor has withdrawn.
type revocationList struct {
	IssuedAt  int64    `json:"iat"`
	Revoked   []string `json:"revoked,omitempty"`
	Cancelled []string `json:"cancelled,omitempty"`
	Suspended []string `json:"suspended,omitempty"`
}

func newState() *state { return &state{Records: map[string]*record{}} }

// recordOfFile names one record for each seat, so that a colleague's file neither replaces nor
// revives this one.
func recordOfFile(license License) string {
	return fmt.Sprintf("file:%s:%s:%s", license.ID, license.binding.Hash, license.binding.Dongle)
}

// noteReply takes a reply to a fresh nonce for the true time, whatever the clock has shown before.
func (s *state) noteReply(at time.Time) { s.Seen, s.Signed = at, at }

// noteFile lets the true time cross an air gap, in a file that is newer than all before it.
//
// The file could have been held back for the purpose. So when it turns time back, whatever needs
// online checks needs a new one.
func (s *state) noteFile(issuedAt, clock time.Time) {
	if !issuedAt.After(s.Signed) {
		return
	}
	s.Signed = issuedAt
	believed := later(issuedAt, clock)
	if s.Seen.Sub(believed) > clockSlack {
		s.Seen = believed
		for _, each := range s.Records {
			each.ConfirmedAt = time.Time{}
		}
	}
	s.Seen = later(s.Seen, believed)
}

func (r *record) confirm(at time.Time) { r.ConfirmedAt, r.Refusal = at, "" }

func (r *record) refuse(code string, at time.Time) { r.Refusal, r.RefusedAt = code, at }

// objection returns why the list withdraws a license that was last known to be good then, or "".
func (l revocationList) objection(licenseID string, lastGood time.Time) Reason {
	switch {
	case fromUnix(l.IssuedAt).Before(lastGood):
		return ""
	case slices.Contains(l.Revoked, licenseID):
		return Revoked
	case slices.Contains(l.Cancelled, licenseID):
		return Cancelled
	case slices.Contains(l.Suspended, licenseID):
		return Suspended
	default:
		return ""
	}
}
