package licensedesk

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"mime"
	"net/http"
	"path"
	"strings"
	"time"
)

const (
	maxForm     = 2 * maxLicense // a license file, with room for its escapes
	formTimeout = 30 * time.Second
)

// HandlerOptions say who may use [Client.Handler].
type HandlerOptions struct {
	// IsAdmin reports whether a request comes from someone who may manage the license. If it is
	// set, everybody else may only read the status.
	//
	// If it is nil, anybody may unlock a server that is locked or on a trial. Once a paid license
	// unlocks the server, only the same account may log in again, and nobody may log out.
	IsAdmin func(*http.Request) bool
	// CrossOrigin replaces the default protection, as to trust a front end on another origin.
	CrossOrigin *http.CrossOriginProtection
}

// form is the body of any POST. It holds secrets, so it is never printed.
type form struct {
	Email    string `json:"email"`
	Password string `json:"password"`
	Key      string `json:"key"`
	License  string `json:"license"`
	Replace  bool   `json:"replace"`
}

type handler struct {
	client      *Client
	isAdmin     func(*http.Request) bool
	crossOrigin *http.CrossOriginProtection
	attempts    rateLimit
}

var methods = map[string]string{
	"status": http.MethodGet, "hardware-id": http.MethodGet,
	"login": http.MethodPost, "logout": http.MethodPost, "check": http.MethodPost, "trial": http.MethodPost,
	"activate": http.MethodPost, "deactivate": http.MethodPost, "install": http.MethodPost,
}

// Handler serves the front end in JSON: GET status and hardware-id, and POST login, logout,
// activate, deactivate, trial, install and check. It goes by the last part of the path, so mount
// it under any prefix, outside [Client.Protect].
func (c *Client) Handler(options HandlerOptions) http.Handler {
	return &handler{
		client:      c,
		isAdmin:     options.IsAdmin,
		crossOrigin: cmp.Or(options.CrossOrigin, http.NewCrossOriginProtection()),
	}
}

func (h *handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if err := h.serve(w, r); err != nil {
		refusal := refusalFor(err)
		if refusal.Code == codeInternal && r.Context().Err() == nil {
			h.client.config.Logger.Error("a license request failed", "error", err)
		}
		writeError(w, refusal)
	}
}

func (h *handler) serve(w http.ResponseWriter, r *http.Request) error {
	route, admin := path.Base(r.URL.Path), h.isAdmin != nil && h.isAdmin(r)
	switch method := methods[route]; {
	case method == "":
		return errNoRoute
	case method != r.Method:
		w.Header().Set("Allow", method)
		return errWrongMethod
	case route == "status":
		writeStatus(w, h.client.Status(), admin)
		return nil
	case h.crossOrigin.Check(r) != nil:
		return errCrossOrigin
	case h.isAdmin != nil && !admin:
		return errNotAllowed
	}
	sent, err := readForm(w, r)
	if err != nil {
		return err
	}
	// The limit comes first, or the next refusal would tell a guesser whose account this is.
	if !h.attempts.allows(h.client.clock()) {
		return errTooManyAttempts
	}
	if !admin && !anybodyMay(route, sent, h.client.Status()) {
		return errNotAllowed
	}
	if route == "hardware-id" {
		return h.serveHardwareID(w, r)
	}
	status, err := h.act(r.Context(), route, sent)
	if err == nil {
		writeStatus(w, status, admin)
	}
	return err
}

// anybodyMay reports whether a request can do no harm to a license that somebody has paid for.
func anybodyMay(route string, sent form, status Status) bool {
	switch {
	case route == "logout" || route == "deactivate":
		return false
	case route == "check" || !status.Valid() || status.shown().Trial:
		return true
	default:
		isSameAccount := strings.EqualFold(strings.TrimSpace(sent.Email), status.shown().Customer)
		return route == "login" && status.Source == FromLogin && isSameAccount
	}
}

func (h *handler) act(ctx context.Context, route string, sent form) (Status, error) {
	var options []SeatOption
	if sent.Replace {
		options = append(options, ReplaceSeat())
	}
	switch route {
	case "login":
		if strings.TrimSpace(sent.Email) == "" || sent.Password == "" {
			return Status{}, badForm("Give the e-mail address and the password.")
		}
		return h.client.LogIn(ctx, sent.Email, sent.Password, options...)
	case "activate":
		if strings.TrimSpace(sent.Key) == "" {
			return Status{}, badForm("Give the license key.")
		}
		return h.client.Activate(ctx, sent.Key, options...)
	case "logout":
		return h.client.LogOut(ctx)
	case "deactivate":
		return h.client.Deactivate(ctx, sent.Key)
	case "trial":
		return h.client.StartTrial(ctx)
	case "install":
		return h.client.Install(ctx, []byte(sent.License))
	default:
		return h.client.Check(ctx)
	}
}

func (h *handler) serveHardwareID(w http.ResponseWriter, r *http.Request) error {
	text, err := h.client.HardwareID(r.Context())
	if err == nil {
		w.Header().Set("Content-Disposition", `attachment; filename="`+hardwareIDFile+`"`)
		writeBody(w, http.StatusOK, "text/plain; charset=utf-8", []byte(text))
	}
	return err
}

// readForm takes only JSON, which a page on another site cannot send without asking first.
func readForm(w http.ResponseWriter, r *http.Request) (form, error) {
	var sent form
	if r.Method != http.MethodPost {
		return sent, nil
	}
	if mediaType, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type")); mediaType != "application/json" {
		return sent, errNotJSON
	}
	// Not every ResponseWriter has deadlines. One that stayed set would cancel the request's context.
	controller := http.NewResponseController(w)
	_ = controller.SetReadDeadline(time.Now().Add(formTimeout))
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxForm))
	if err == nil {
		_ = controller.SetReadDeadline(time.Time{})
	}
	switch {
	case errors.As(err, new(*http.MaxBytesError)):
		return sent, ErrTooLong
	case err != nil, len(body) > 0 && json.Unmarshal(body, &sent) != nil:
		return sent, badForm("The body must be a JSON object, with text in its fields and true or false in replace.")
	default:
		return sent, nil
	}
}
