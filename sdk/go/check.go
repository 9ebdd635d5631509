package licensedesk

import (
	"cmp"
	"context"
)

// Check reads the folders and the drives, and asks the desk now, as after the customer has paid.
// The error says why the desk gave no verdict. The status holds all the same.
func (c *Client) Check(ctx context.Context) (Status, error) { return c.check(ctx, true) }

// check refreshes a login only if that is due or insisted on, since each refresh risks its token.
func (c *Client) check(ctx context.Context, insist bool) (Status, error) {
	return c.transact(ctx, func(tx *transaction) error {
		if tx.transport == nil {
			return nil
		}
		err := tx.consultDesk(ctx, insist)
		if ctx.Err() != nil {
			return err // giving up says nothing about the desk
		}
		if err != nil && (tx.problem == nil || refusalCode(err) != refusalCode(tx.problem)) {
			tx.config.Logger.Warn("the license was not confirmed online", "error", err)
		}
		tx.problem = err
		return err
	})
}

// consultDesk goes through the licenses, best first, until one is valid.
func (tx *transaction) consultDesk(ctx context.Context, insist bool) error {
	problem := tx.activatePendingKey(ctx)
	hasLicense := false
	for _, seat := range tx.holdings(ctx) {
		if seat.objection != "" {
			continue // asking from the wrong hardware earns a refusal that outlasts its cause
		}
		hasLicense = true
		var err error
		if seat.name != loginRecord {
			err = tx.validate(ctx, seat)
		} else if insist || tx.isRefreshDue(seat) {
			err = tx.validateLogin(ctx, seat)
		}
		if isOutage(err) {
			return err
		}
		problem = cmp.Or(problem, err)
		if current, ok := tx.holding(ctx, seat.name); ok && current.judge(tx.moment()).Valid() {
			break
		}
	}
	if !hasLicense {
		return problem
	}
	return cmp.Or(problem, tx.fetchRevocations(ctx))
}

// activatePendingKey activates Config.Key, unless that key has its seat already.
func (tx *transaction) activatePendingKey(ctx context.Context) error {
	if tx.pendingKey == "" {
		return nil
	}
	seat, isHeld := tx.holding(ctx, keyRecord)
	if isHeld && tx.state.Records[keyRecord].Key == tx.pendingKey && seat.objection == "" && seat.ended != NoSeat {
		tx.pendingKey = ""
		return nil
	}
	return tx.activate(ctx, tx.pendingKey, seatOptions{})
}

// isRefreshDue reports whether a login needs new tokens: once a day, and whenever they could
// unlock the server or keep it from locking.
func (tx *transaction) isRefreshDue(seat holding) bool {
	stored, at := tx.state.Records[loginRecord], tx.moment()
	return at.now.Sub(stored.ConfirmedAt) >= day ||
		hasCome(seat.license.EndsAt, at.now.Add(day)) || // so that a late renewal locks nobody out
		seat.license.Lease > 0 ||
		stored.Login.InDoubt ||
		!seat.judge(at).Valid() ||
		!tx.keys.isByFirst(stored.Token)
}
