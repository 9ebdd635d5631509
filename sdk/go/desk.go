package licensedesk

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"strconv"
	"time"
)

const (
	maxRequest = 64 << 10
	maxReply   = 256 << 10
)

// errBadReply is for a reply that the desk signed, and whose content is still of no use.
var errBadReply = fmt.Errorf("%w: this program cannot read it", ErrUntrusted)

// fields are the JSON body of a request.
type fields map[string]any

// with returns a copy that has one more field.
func (f fields) with(name string, value any) fields {
	more := maps.Clone(f)
	more[name] = value
	return more
}

// request is one call to the desk: a POST of the fields, or a GET if they are nil.
type request struct {
	path   string
	fields fields
	bearer string
	limit  int // of the reply, if not maxReply
}

// route returns the path of one of the product's device routes.
func (tx *transaction) route(name string) string {
	return "/api/v1/" + tx.config.Product + "/" + name
}

// call asks the desk, and reads a success's data into answer. A reply counts only if it is the
// desk's own, fresh answer to this very request.
func (tx *transaction) call(ctx context.Context, asked request, answer any) error {
	if tx.transport == nil {
		return ErrNoURL
	}
	x := &exchange{method: http.MethodGet, path: asked.path, nonce: randomHex(16)}
	if asked.fields != nil {
		body, err := json.Marshal(asked.fields)
		if err != nil {
			return err
		}
		if len(body) > maxRequest {
			return ErrTooLong
		}
		x.method, x.sent = http.MethodPost, body
	}
	header := http.Header{
		"Content-Type":     {"application/json"},
		"User-Agent":       {"license-desk-go"},
		"X-License-Key-Id": {tx.keys.firstID},
		"X-License-Nonce":  {x.nonce},
	}
	if asked.bearer != "" {
		header.Set("Authorization", "Bearer "+asked.bearer)
	}
	if err := tx.transport.send(ctx, x, header, cmp.Or(asked.limit, maxReply)); err != nil {
		return err
	}
	at, err := x.signedAt(tx.keys, tx.clock())
	if err != nil {
		return err
	}
	tx.state.noteReply(at)
	tx.heardFromDesk = true
	return x.decode(answer)
}

// challenge has the desk sign something that it cannot have seen before.
func (tx *transaction) challenge(ctx context.Context) error {
	challenge, now := randomHex(32), tx.clock().Unix()
	var answer struct{ Signature string }
	asked := request{path: tx.route("verify-server"), fields: fields{"challenge": challenge, "timestamp": now}}
	if err := tx.call(ctx, asked, &answer); err != nil {
		return err
	}
	lines := []string{"license-desk-challenge", tx.config.Product, challenge, strconv.FormatInt(now, 10)}
	if !tx.keys.signed(answer.Signature, lines...) {
		return fmt.Errorf("%w: it failed the challenge", ErrUntrusted)
	}
	return nil
}

// signedAt verifies the reply, and returns the desk's time.
func (x *exchange) signedAt(keys *pinnedKeys, clock time.Time) (time.Time, error) {
	stamp, signature := x.header.Get("X-License-Timestamp"), x.header.Get("X-License-Signature")
	if signature == "" && meansOutage(x.status) { // as a proxy answers while the desk is down
		return time.Time{}, fmt.Errorf("%w: HTTP %d", ErrUnreachable, x.status)
	}
	seconds, err := strconv.ParseInt(stamp, 10, 64)
	// Our own nonce goes in, not the reply's, so a recorded reply fails here.
	if err != nil || !keys.signed(signature, "license-desk-response", stamp, x.nonce,
		x.method+" "+x.path, strconv.Itoa(x.status), sha256Hex(x.sent), sha256Hex(x.received)) {
		return time.Time{}, fmt.Errorf("%w: it is not signed by this program's vendor", ErrUntrusted)
	}
	at := fromUnix(seconds)
	if at.Sub(clock).Abs() > maxSkew {
		return time.Time{}, fmt.Errorf("%w: this clock is over five minutes from its time, %s UTC",
			ErrUntrusted, at.Format(time.DateTime))
	}
	return at, nil
}

// decode reads a success into answer, which may be nil, and returns anything else as a refusal.
func (x *exchange) decode(answer any) error {
	if x.status != http.StatusOK {
		refusal := &RefusedError{httpStatus: x.status}
		_ = json.Unmarshal(x.received, refusal) // it is a refusal whatever its body holds
		refusal.Code = cmp.Or(refusal.Code, fmt.Sprintf("HTTP_%d", x.status))
		refusal.Message = cmp.Or(refusal.Message, "The license server refused.")
		return refusal
	}
	// A few routes answer at the top level.
	envelope := struct{ Data json.RawMessage }{}
	if json.Unmarshal(x.received, &envelope) != nil {
		return errBadReply
	}
	if envelope.Data == nil {
		envelope.Data = x.received
	}
	if answer != nil && json.Unmarshal(envelope.Data, answer) != nil {
		return errBadReply
	}
	return nil
}

func randomHex(size int) string {
	raw := make([]byte, size)
	rand.Read(raw)
	return hex.EncodeToString(raw)
}
