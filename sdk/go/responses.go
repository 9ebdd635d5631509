package licensedesk

import (
	"encoding/json"
	"errors"
	"net/http"
	"time"
)

const codeInternal = "INTERNAL_ERROR"

// The handler's own refusals have the shape of the desk's, so that a front end needs only one.
var (
	errNoRoute         = refuse(http.StatusNotFound, "NOT_FOUND", "There is no such route.")
	errWrongMethod     = refuse(http.StatusMethodNotAllowed, "METHOD_NOT_ALLOWED", "This route takes another method.")
	errCrossOrigin     = refuse(http.StatusForbidden, "CROSS_ORIGIN", "Another site may not manage this server's license.")
	errNotAllowed      = refuse(http.StatusForbidden, "NOT_ALLOWED", "Only an administrator may manage this server's license.")
	errNotJSON         = refuse(http.StatusUnsupportedMediaType, "NOT_JSON", "Send the body as application/json.")
	errTooManyAttempts = refuse(http.StatusTooManyRequests, "RATE_LIMIT_EXCEEDED", "There were too many attempts. Try again in a minute.")
)

// statusBody is a status as a front end gets it.
type statusBody struct {
	Valid        bool             `json:"valid"`
	Reason       Reason           `json:"reason"`
	Message      string           `json:"message"`
	Source       Source           `json:"source,omitempty"`
	Tier         string           `json:"tier,omitempty"`
	Trial        bool             `json:"trial"`
	Features     []string         `json:"features"`
	Limits       map[string]int64 `json:"limits"`
	DaysLeft     int              `json:"days_left"`
	EndsAt       time.Time        `json:"ends_at,omitzero"`
	OfflineUntil time.Time        `json:"offline_until,omitzero"`
	UpdatesUntil time.Time        `json:"updates_until,omitzero"`
	Unsaved      bool             `json:"unsaved,omitempty"`
	Problem      *RefusedError    `json:"problem,omitempty"`
	LicenseID    string           `json:"license_id,omitempty"` // only for an admin
	Customer     string           `json:"customer,omitempty"`   // only for an admin
}

func writeStatus(w http.ResponseWriter, status Status, admin bool) {
	license := status.shown()
	body := statusBody{
		Valid:        status.Valid(),
		Reason:       status.Reason,
		Message:      status.Reason.Message(),
		Source:       status.Source,
		Tier:         status.Tier(),
		Trial:        license.Trial,
		Features:     status.Features(),
		Limits:       status.Limits(),
		DaysLeft:     status.DaysLeft,
		EndsAt:       license.EndsAt,
		OfflineUntil: status.OfflineUntil,
		UpdatesUntil: license.UpdatesUntil,
		Unsaved:      status.Unsaved,
	}
	if status.Problem != nil {
		body.Problem = refusalFor(status.Problem)
	}
	if admin {
		body.LicenseID, body.Customer = license.ID, license.Customer
	}
	writeJSON(w, http.StatusOK, body)
}

// refusalFor words an error for the front end, without the paths and addresses that it may hold.
func refusalFor(err error) *RefusedError {
	var notLicensed *NotLicensedError
	switch {
	case refusalIn(err) != nil:
		return refusalIn(err)
	case errors.As(err, &notLicensed):
		return refuse(http.StatusUnprocessableEntity, string(notLicensed.Reason), notLicensed.Error())
	case errors.Is(err, ErrUnreachable):
		return refuse(http.StatusBadGateway, "DESK_UNREACHABLE", "The license server cannot be reached. Try again later.")
	case errors.Is(err, ErrUntrusted):
		return refuse(http.StatusBadGateway, "DESK_UNTRUSTED",
			"The license server's answer cannot be trusted. Check this server's clock and proxy.")
	case errors.Is(err, ErrTooLong):
		return refuse(http.StatusRequestEntityTooLarge, "PAYLOAD_TOO_LARGE", "That is too long.")
	case errors.Is(err, ErrNoURL):
		return refuse(http.StatusConflict, "NO_DESK", "This program takes only a license file.")
	case errors.Is(err, ErrNoIdentity):
		return refuse(http.StatusConflict, "NO_IDENTITY", "Give this server a folder that it can write to, or log in.")
	case errors.Is(err, ErrNotActivated):
		return refuse(http.StatusConflict, "NOT_ACTIVATED", "No key was activated here. For a license file, give its key.")
	default:
		return refuse(http.StatusInternalServerError, codeInternal, "That did not work. The server's log says why.")
	}
}

func refuse(httpStatus int, code, message string) *RefusedError {
	return &RefusedError{Code: code, Message: message, httpStatus: httpStatus}
}

func badForm(message string) error {
	return refuse(http.StatusUnprocessableEntity, "VALIDATION_FAILED", message)
}

func writeError(w http.ResponseWriter, refusal *RefusedError) {
	switch refusal.httpStatus {
	case http.StatusUnauthorized:
		w.Header().Set("WWW-Authenticate", "License") // a 401 must name a scheme; this one opens no dialog
	case http.StatusTooManyRequests:
		w.Header().Set("Retry-After", "60")
	}
	writeJSON(w, refusal.httpStatus, refusal)
}

func writeJSON(w http.ResponseWriter, httpStatus int, body any) {
	content, _ := json.Marshal(body) // it holds only what was read from JSON
	writeBody(w, httpStatus, "application/json", append(content, '\n'))
}

func writeBody(w http.ResponseWriter, httpStatus int, contentType string, content []byte) {
	w.Header().Set("Content-Type", contentType)
	w.Header().Set("Cache-Control", "no-store")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	w.WriteHeader(httpStatus)
	_, _ = w.Write(content) // the caller may have gone
}
