package licensedesk

import (
	"context"
	"fmt"
	"sync/atomic"
	"time"
)

// Client is one product's license on this server. It is safe for use by many goroutines, and
// several processes may share its folder.
type Client struct {
	config    Config
	keys      *pinnedKeys
	transport *transport // nil without a URL
	folders   []string   // only the first is written to
	uptime    func() time.Duration

	known          atomic.Pointer[snapshot]
	stopBackground context.CancelFunc
	backgroundDone chan struct{}

	// The rest belongs to the transaction that has the turn. A channel can be awaited with a context.
	turn       chan struct{}
	store      *store
	problem    error
	pendingKey string // Config.Key, until it has been activated
	leaveLease func() // nil unless this process counts among the users of a floating seat
	closed     bool
}

// snapshot is enough to judge by without a lock, the disk or the network. It never changes.
type snapshot struct {
	held      []holding
	fileFault Reason
	machine   Machine
	problem   error
	unsaved   bool
	stamp     string        // of the folders, before they were read
	signed    time.Time     // the latest time that the desk had signed
	takenAt   time.Time     // the latest time known
	uptime    time.Duration // at takenAt
	replaced  chan struct{} // closed when there is a newer snapshot
}

// Open reads the stored license, and starts the background checks. It does not wait for the desk,
// and a server that is locked is no error. The context bounds only the opening.
func Open(ctx context.Context, config Config) (*Client, error) {
	c, err := newClient(config)
	if err != nil {
		return nil, fmt.Errorf("licensedesk: %w", err)
	}
	if c.config.Development {
		c.config.Logger.Warn("development mode is on, so no license is checked")
		return c, nil
	}
	if _, err := c.transact(ctx, func(*transaction) error { return nil }); err != nil {
		return nil, fmt.Errorf("licensedesk: %w", err)
	}
	if !c.config.NoBackground {
		c.startBackground(ctx)
	}
	return c, nil
}

func newClient(given Config) (*Client, error) {
	config, err := given.completed()
	if err != nil {
		return nil, err
	}
	c := &Client{config: config, pendingKey: config.Key, turn: make(chan struct{}, 1)}
	if c.keys, err = pinKeys(config.PublicKey, config.Product); err != nil {
		return nil, err
	}
	if config.URL != "" {
		if c.transport, err = newTransport(config); err != nil {
			return nil, err
		}
	}
	if c.folders, err = config.folders(); err != nil {
		return nil, err
	}
	c.store = newStore(c.folders[0], config.Product, config.Logger)
	started := time.Now()
	c.uptime = func() time.Duration { return time.Since(started) }
	if given.Now != nil { // a test's clock is the only time that there is
		c.uptime = func() time.Duration { return 0 }
	}
	c.known.Store(&snapshot{replaced: make(chan struct{})})
	return c, nil
}

// Close stops the background checks, and gives back a key's floating seat unless another process
// still uses it. It waits for a refresh that is under way, whose reply must not be lost. An error
// means only that the seat will lapse by itself. A login or a key stays stored for the next start.
func (c *Client) Close(ctx context.Context) error {
	if c.stopBackground != nil {
		c.stopBackground()
		select {
		case <-c.backgroundDone:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	_, err := c.transact(ctx, func(tx *transaction) error {
		tx.closed = true
		return tx.returnLease(ctx)
	})
	return err
}

// Status judges the license as of now, from memory. It never waits.
func (c *Client) Status() Status {
	if c.config.Development {
		return Status{Reason: Development, DaysLeft: Lifetime}
	}
	known := c.known.Load()
	status := bestStatus(known.held, known.fileFault, c.momentAfter(known))
	status.Problem, status.Unsaved = known.problem, known.unsaved
	return status
}

// Require returns a [*NotLicensedError] unless the license is valid and has all of these features.
func (c *Client) Require(features ...string) error { return c.Status().Require(features...) }

// Machine returns the machine that holds this server's seat, as it was last read.
func (c *Client) Machine() Machine { return c.known.Load().machine }

// Drives lists the USB drives that are plugged in and could serve as a dongle.
func (c *Client) Drives(ctx context.Context) []Drive { return c.config.ReadDrives(ctx) }

// Format prints only the product, so that no key or token reaches a log.
func (c *Client) Format(f fmt.State, _ rune) {
	fmt.Fprintf(f, "licensedesk.Client(%s)", c.config.Product)
}

func (c *Client) publish(fresh *snapshot) {
	fresh.replaced = make(chan struct{})
	close(c.known.Swap(fresh).replaced)
}

// clock returns the wall clock alone. Comparing two monotonic readings would hide its changes.
func (c *Client) clock() time.Time { return c.config.Now().Round(0).UTC() }

// momentAfter lets time pass by whichever clock is further: the wall clock counts a sleep, and
// the monotonic one cannot be stopped or set back.
func (c *Client) momentAfter(known *snapshot) moment {
	clock := c.clock()
	return moment{clock, later(clock, known.takenAt.Add(c.uptime()-known.uptime)), c.config.ReleasedAt}
}
