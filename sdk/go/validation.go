package licensedesk

import "context"

// validate asks the desk about a key, a trial or a file, and stores what the desk says. A refusal
// that ends the license is a verdict, and so no error.
func (tx *transaction) validate(ctx context.Context, seat holding) error {
	stored, license := tx.state.Records[seat.name], seat.license
	named := fields{"license_id": license.ID}
	if stored.Key != "" {
		named = fields{"license_key": stored.Key}
	}
	renew := tx.renewFile
	if license.Lease > 0 {
		renew = tx.renewLease
	}
	err := renew(ctx, seat, tx.withRelease(named))
	switch code := refusalCode(err); {
	case err == nil:
		stored.confirm(tx.state.Signed)
		return nil
	case code == codeUpdatesExpired:
		// A refund moves the date back, and a renewal may fall short of this release. A floating
		// license skips the second case, since a fresh file would renew its lease.
		hasMoved := !refusalIn(err).UpdatesUntil.Equal(license.UpdatesUntil)
		if license.covers(tx.config.ReleasedAt) || (hasMoved && license.Lease == 0) {
			if fetchErr := tx.fetchFile(ctx, "validate", seat, named); isOutage(fetchErr) {
				return fetchErr
			}
		}
		return err // as the check's problem, it tells where to pay
	case code == codeDeviceMismatch && license.binding.Kind == bindsNothing && !seat.needsDesk:
		return nil // a file that works anywhere has its seat on one computer only
	case endings[code] != "":
		stored.refuse(code, tx.state.Signed)
		return nil
	default:
		return err
	}
}

// renewFile validates, and fetches a fresh file only if that would differ in a way that matters.
func (tx *transaction) renewFile(ctx context.Context, seat holding, asked fields) error {
	answer, err := tx.callAsSeat(ctx, "validate", seat, asked)
	if err != nil || (seat.license.agreesWith(answer.terms) && !tx.isWearingOut(seat)) {
		return err
	}
	return tx.fetchFile(ctx, "validate", seat, asked)
}

// isWearingOut reports whether a fresh file would last longer, or outlive an older pinned key.
func (tx *transaction) isWearingOut(seat holding) bool {
	license := seat.license
	endsEarly := !license.fileEndsAt.IsZero() && !license.fileEndsAt.Equal(license.EndsAt)
	hasAged := tx.state.Signed.Sub(license.issuedAt) >= day/2
	return (endsEarly && hasAged) || !tx.keys.isByFirst(tx.state.Records[seat.name].Token)
}

func (tx *transaction) fetchFile(ctx context.Context, route string, seat holding, asked fields) error {
	answer, err := tx.callAsSeat(ctx, route, seat, asked.with("license_file", true))
	if err != nil {
		return err
	}
	if _, err := licenseOfFile(tx.keys, answer.LicenseFile); err != nil {
		return errBadReply
	}
	stored := tx.state.Records[seat.name]
	stored.Token, stored.Customer, stored.ClockAhead = answer.LicenseFile, seat.license.Customer, tx.clockAhead()
	return nil
}

func (tx *transaction) fetchRevocations(ctx context.Context) error {
	var answer struct{ Token string }
	if err := tx.call(ctx, request{path: tx.route("revocations"), limit: maxRevocations}, &answer); err != nil {
		return err
	}
	var list revocationList
	if tx.keys.read(answer.Token, revocationsToken, &list) != nil {
		return errBadReply
	}
	// Of two lists from one second, the one that has just come is the later.
	if list.IssuedAt >= tx.state.Revocations.IssuedAt {
		tx.state.Revocations = list
	}
	return nil
}
