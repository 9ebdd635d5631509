package licensedesk

import (
	"context"
	"time"
)

const (
	// A timer stands still while the computer sleeps, so the clock and the folders are polled.
	tick = time.Second

	soonestRetry = 5 * time.Second // well within the minute for which a spent refresh token works
	latestRetry  = 5 * time.Minute
)

func (c *Client) startBackground(ctx context.Context) {
	ctx, c.stopBackground = context.WithCancel(context.WithoutCancel(ctx))
	c.backgroundDone = make(chan struct{})
	go func() {
		defer close(c.backgroundDone)
		c.keepFresh(ctx)
	}()
}

// keepFresh checks at once, and then whenever a check is due, until the context ends.
func (c *Client) keepFresh(ctx context.Context) {
	var logged Status
	for outages := 0; ctx.Err() == nil; {
		waited := c.startStopwatch()
		status, err := c.check(ctx, false)
		if outages++; !isOutage(err) {
			outages = 0
		}
		if ctx.Err() == nil && !status.sameOutcome(logged) {
			c.config.Logger.Info("the license was checked", "valid", status.Valid(), "reason", status.Reason)
			logged = status
		}
		c.awaitNextCheck(ctx, status, outages, waited)
	}
}

// awaitNextCheck follows changes in the folders until a check is due. A check is due at once when
// the status turns to one that is not valid, since the desk may know better.
func (c *Client) awaitNextCheck(ctx context.Context, last Status, outages int, waited func() time.Duration) {
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		if c.folderStamp() != c.known.Load().stamp {
			c.reload(ctx)
		}
		status := c.Status()
		if waited() >= pauseAfter(status, outages, c.config.CheckEvery) || !(status.Valid() || status.sameOutcome(last)) {
			return
		}
		last = status
	}
}

// startStopwatch measures by whichever clock moves further, so a sleep or a change of the clock counts.
func (c *Client) startStopwatch() (elapsed func() time.Duration) {
	started, startedByClock := time.Now(), c.clock()
	return func() time.Duration { return max(time.Since(started), c.clock().Sub(startedByClock).Abs()) }
}

// reload takes in what another replica has saved, or somebody has dropped into a folder.
func (c *Client) reload(ctx context.Context) {
	_, _ = c.transact(ctx, func(tx *transaction) error { // it fails only when the context ends
		tx.onlyReads = true
		return nil
	})
}

// pauseAfter returns the time between checks, after that many in a row have met an outage.
func pauseAfter(status Status, outages int, usual time.Duration) time.Duration {
	pause, lease := usual, status.shown().Lease
	if lease > 0 {
		pause = min(pause, lease/3)
	}
	if !status.Valid() {
		pause = min(pause, latestRetry)
	}
	if outages > 0 {
		pause = min(pause, latestRetry, soonestRetry<<min(outages-1, 10))
	}
	if outages > 0 && lease > 0 {
		pause = min(pause, max(lease/12, soonestRetry)) // so that several tries fit into the lease
	}
	return pause
}
