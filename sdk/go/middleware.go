package licensedesk

import "net/http"

// Protect passes requests to next only while the license is valid and has all of these features.
// It answers 401 while the server is locked, and 403 for a missing feature. It never waits.
func (c *Client) Protect(next http.Handler, features ...string) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch reason := c.Status().objection(features); reason {
		case "":
			next.ServeHTTP(w, r)
		case FeatureMissing:
			writeError(w, refuse(http.StatusForbidden, string(reason), reason.Message()))
		default:
			writeError(w, refuse(http.StatusUnauthorized, string(reason), reason.Message()))
		}
	})
}

// Middleware is [Client.Protect] in the shape that routers take.
func (c *Client) Middleware(features ...string) func(http.Handler) http.Handler {
	return func(next http.Handler) http.Handler { return c.Protect(next, features...) }
}
