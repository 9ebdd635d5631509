package licensedesk

import (
	"context"
	"path/filepath"
	"time"

	"license-desk.invalid/licensedesk/internal/files"
	"license-desk.invalid/licensedesk/internal/hardware"
)

// transaction is one turn with the state. No other goroutine or process has a turn meanwhile, so
// no two of them spend one refresh token.
type transaction struct {
	*Client
	state   *state
	machine Machine

	fileRecords   []string // the records of the license files that are in the folders
	fileFault     Reason   // what is wrong with the first license file that cannot be used
	dongleIDs     []string // nil until the drives have been read
	heardFromDesk bool
	onlyReads     bool // the time is not stored, or replicas would wake each other for ever
}

// transact loads the state, runs the work, and then saves the state and publishes the outcome.
// It saves after a failure too, since a refusal can end a license.
func (c *Client) transact(ctx context.Context, work func(*transaction) error) (Status, error) {
	if c.config.Development {
		return c.Status(), nil
	}
	select {
	case c.turn <- struct{}{}:
		defer func() { <-c.turn }()
	case <-ctx.Done():
		return c.Status(), ctx.Err()
	}
	unlock, err := files.Lock(ctx, filepath.Join(c.folders[0], "state.lock"))
	if err != nil {
		return c.Status(), err
	}
	defer unlock()

	// Reading the hardware can take seconds, so it is repeated only while the server is locked.
	machine := c.known.Load().machine
	if !c.Status().Valid() {
		machine = c.identify(ctx)
	}
	if err := ctx.Err(); err != nil {
		return c.Status(), err // a reading that was cut short would look like another machine
	}
	stamp := c.folderStamp()
	tx := &transaction{Client: c, state: c.store.load(machine), machine: machine}
	tx.readFolders()
	err = work(tx)
	tx.commit(context.WithoutCancel(ctx), stamp)
	return c.Status(), err
}

func (tx *transaction) commit(ctx context.Context, stamp string) {
	held, at := tx.holdings(ctx), tx.moment()
	if !tx.onlyReads {
		tx.state.Seen = at.now
	}
	tx.store.save(tx.state, tx.machine)
	if tx.fileFault == "" && tx.needsRootForState() {
		tx.fileFault = NeedsRoot
	}
	tx.shareLease(held)
	tx.offerHardwareID(ctx, bestStatus(held, tx.fileFault, at))
	tx.publish(&snapshot{
		held:      held,
		fileFault: tx.fileFault,
		machine:   tx.machine,
		problem:   tx.problem,
		unsaved:   tx.store.unsaved != nil,
		stamp:     stamp,
		signed:    tx.state.Signed,
		takenAt:   at.now,
		uptime:    tx.uptime(),
	})
}

// moment returns the time to judge by. What this process has seen counts too, unless the desk has
// signed a time since, so deleting the state of a running server turns nothing back.
func (tx *transaction) moment() moment {
	at := moment{clock: tx.clock(), releasedAt: tx.config.ReleasedAt}
	if last := tx.known.Load(); !tx.heardFromDesk && !tx.state.Signed.After(last.signed) {
		at = tx.momentAfter(last)
	}
	at.now = later(at.now, later(at.clock, tx.state.Seen))
	return at
}

// clockAhead returns how far this clock leads that of the desk, which has just answered.
func (tx *transaction) clockAhead() time.Duration {
	return max(tx.clock().Sub(tx.state.Signed), 0)
}

// dongles returns the ids of the USB drives, which are read at most once in a transaction.
func (tx *transaction) dongles(ctx context.Context) []string {
	if tx.dongleIDs == nil {
		tx.dongleIDs = []string{}
		// A reading that was cut short would lock a server whose dongle is in.
		for _, drive := range tx.config.ReadDrives(context.WithoutCancel(ctx)) {
			tx.dongleIDs = append(tx.dongleIDs, drive.ID())
		}
	}
	return tx.dongleIDs
}

// needsRootForState reports whether this user sees too few serials to open a state that is there.
func (tx *transaction) needsRootForState() bool {
	return tx.store.passedOver && len(tx.machine.Denied) > 0 && !hardware.TellApart(tx.machine.Serials())
}

// folderStamp changes when another replica saves the state, or somebody drops a file.
func (c *Client) folderStamp() string {
	var dropped []string
	for _, folder := range c.folders {
		dropped = append(dropped, filepath.Join(folder, licenseFile), filepath.Join(folder, revocationsFile))
	}
	return files.Stamp(append(dropped, c.store.paths...))
}
