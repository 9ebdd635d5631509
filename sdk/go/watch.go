package licensedesk

import (
	"context"
	"iter"
	"time"
)

// Watch yields the status now, and again whenever its reason or its terms change, until the
// context ends. A slow loop skips to the latest status, and holds nothing up.
func (c *Client) Watch(ctx context.Context) iter.Seq[Status] {
	return func(yield func(Status) bool) {
		ticker := time.NewTicker(tick) // time alone can end a license
		defer ticker.Stop()
		var last Status
		for ctx.Err() == nil {
			replaced := c.known.Load().replaced
			if status := c.Status(); !status.sameOutcome(last) {
				if last = status; !yield(status) {
					return
				}
			}
			select {
			case <-ctx.Done():
			case <-replaced:
			case <-ticker.C:
			}
		}
	}
}

// WhileLicensed returns a context that ends when the server locks or loses one of these features,
// for a long job or a stream. Its [context.Cause] is then a [*NotLicensedError].
func (c *Client) WhileLicensed(parent context.Context, features ...string) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancelCause(parent)
	if err := c.Require(features...); err != nil {
		cancel(err) // before the caller can start any work
	}
	go func() {
		for status := range c.Watch(ctx) {
			if err := status.Require(features...); err != nil {
				cancel(err)
			}
		}
	}()
	return ctx, func() { cancel(nil) }
}
