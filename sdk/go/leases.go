package licensedesk

import (
	"context"
	"path/filepath"
	"slices"

	"license-desk.invalid/licensedesk/internal/files"
)

// renewLease renews a floating seat. One that has lapsed or was given back is taken again.
func (tx *transaction) renewLease(ctx context.Context, seat holding, asked fields) error {
	err := tx.fetchFile(ctx, "validate", seat, asked)
	if refusalCode(err) == codeDeviceMismatch && tx.state.Records[seat.name].Key != "" {
		return tx.fetchFile(ctx, "activate", seat, asked)
	}
	return err
}

// shareLease counts this process among the users of a key's floating seat, so that a replica that
// closes does not give the seat back from under this one.
func (tx *transaction) shareLease(held []holding) {
	if tx.leaveLease == nil && !tx.closed && slices.ContainsFunc(held, holding.isLeaseOfKey) {
		tx.leaveLease = files.Join(tx.leaseUsersPath())
	}
}

// returnLease gives a key's floating seat back if this process is its last user: here at once, and
// then at the desk.
func (tx *transaction) returnLease(ctx context.Context) error {
	if tx.leaveLease == nil {
		return nil
	}
	tx.leaveLease()
	tx.leaveLease = nil
	seat, _ := tx.holding(ctx, keyRecord)
	if !seat.isLeaseOfKey() || !seat.judge(tx.moment()).Valid() || files.HasUsers(tx.leaseUsersPath()) {
		return nil
	}
	stored := tx.state.Records[keyRecord]
	stored.refuse(codeDeviceMismatch, tx.state.Signed)
	// On a plan that no longer floats, a deactivation would spend one of the customer's moves.
	named := fields{"license_key": stored.Key}
	answer, err := tx.callAsSeat(ctx, "validate", seat, named)
	if err == nil && answer.LeaseMinutes > 0 {
		_, err = tx.callAsSeat(ctx, "deactivate", seat, named)
	}
	return err
}

// leaseUsersPath differs by machine, because hosts that share a volume share no seat.
func (tx *transaction) leaseUsersPath() string {
	return filepath.Join(tx.folders[0], "users-"+sha256Hex([]byte(tx.machine.ID()))[:16]+".lock")
}

func (h holding) isLeaseOfKey() bool { return h.name == keyRecord && h.license.Lease > 0 }
