package licensedesk

import (
	"bytes"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"strings"
	"time"
)

const maxReplyHeaders = 64 << 10

// transport makes HTTP exchanges: over TLS unless on loopback, never redirected, and bounded in
// size and time.
type transport struct {
	base    string
	timeout time.Duration
	via     http.RoundTripper // not an http.Client, which would follow redirects
}

// exchange is a request and, once it has been sent, its reply.
type exchange struct {
	method, path, nonce string
	sent                []byte

	status   int
	header   http.Header
	received []byte
}

func newTransport(config Config) (*transport, error) {
	parsed, err := url.Parse(config.URL)
	switch {
	case err != nil || parsed.Hostname() == "",
		parsed.Scheme != "https" && !(parsed.Scheme == "http" && isLoopback(parsed.Hostname())):
		return nil, errors.New("URL must start with https://, unless the desk is on loopback")
	case parsed.User != nil || strings.ContainsAny(config.URL, "?#"):
		return nil, errors.New("URL takes no user, query or fragment")
	}
	t := &transport{strings.TrimRight(config.URL, "/"), config.Timeout, config.Transport}
	if t.via == nil {
		t.via = &http.Transport{Proxy: http.ProxyFromEnvironment, MaxResponseHeaderBytes: maxReplyHeaders}
	}
	return t, nil
}

// send fills in the exchange's reply, which may have up to limit bytes.
func (t *transport) send(ctx context.Context, x *exchange, header http.Header, limit int) error {
	bounded, cancel := context.WithTimeout(ctx, t.timeout)
	defer cancel()
	request, err := http.NewRequestWithContext(bounded, x.method, t.base+x.path, bytes.NewReader(x.sent))
	if err != nil {
		return unreachable(ctx, err)
	}
	request.Header = header
	request.Close = true // calls are rare, and a connection that went stale would fail one
	response, err := t.via.RoundTrip(request)
	if err != nil {
		return unreachable(ctx, err)
	}
	defer response.Body.Close()
	x.status, x.header = response.StatusCode, response.Header
	if x.received, err = io.ReadAll(io.LimitReader(response.Body, int64(limit)+1)); err != nil {
		return unreachable(ctx, err)
	}
	if len(x.received) > limit {
		return fmt.Errorf("%w: its reply is larger than %d bytes", ErrUnreachable, limit)
	}
	return nil
}

// unreachable keeps only the system's own words, since other errors can quote what was sent.
func unreachable(ctx context.Context, err error) error {
	var network *net.OpError
	var certificate *tls.CertificateVerificationError
	switch {
	case ctx.Err() != nil:
		return fmt.Errorf("%w: %w", ErrUnreachable, ctx.Err())
	case errors.Is(err, context.DeadlineExceeded):
		return fmt.Errorf("%w: timed out", ErrUnreachable)
	case errors.As(err, &certificate):
		return fmt.Errorf("%w: %w", ErrUnreachable, certificate)
	case errors.As(err, &network):
		return fmt.Errorf("%w: %w", ErrUnreachable, network)
	default:
		return fmt.Errorf("%w: no whole reply came", ErrUnreachable)
	}
}

func isLoopback(host string) bool {
	return host == "localhost" || net.ParseIP(host).IsLoopback()
}
