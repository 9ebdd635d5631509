package licensedesk

import (
	"cmp"
	"context"
	"maps"
)

const refreshTries = 3

// session is the desk's answer to a login or a refresh.
type session struct {
	AccessToken  string `json:"access_token"`
	RefreshToken string `json:"refresh_token"`
	Subscription terms  `json:"subscription"`
}

// LogIn unlocks the server with an account's subscription, in place of any earlier login. The
// password is sent once and is not kept.
func (c *Client) LogIn(ctx context.Context, email, password string, options ...SeatOption) (Status, error) {
	return c.transact(ctx, func(tx *transaction) error {
		return tx.logIn(ctx, email, password, optionsOf(options))
	})
}

// LogOut ends the login here whatever happens, and tells the desk if the desk can be reached.
func (c *Client) LogOut(ctx context.Context) (Status, error) {
	return c.transact(ctx, func(tx *transaction) error {
		if stored := tx.state.Records[loginRecord]; stored != nil {
			tx.endAtDesk(ctx, stored)
			delete(tx.state.Records, loginRecord)
			tx.problem = nil
		}
		return nil
	})
}

func (tx *transaction) logIn(ctx context.Context, email, password string, options seatOptions) error {
	known := tx.knownHardware(ctx)
	asked := tx.withRelease(tx.device(known, ""))
	maps.Copy(asked, fields{
		"product": tx.config.Product, "email": email, "password": password, "replace": options.replace,
	})
	var answer session
	if err := tx.call(ctx, request{path: "/api/auth/login", fields: asked}, &answer); err != nil {
		return err
	}
	var claims accessClaims
	if tx.keys.read(answer.AccessToken, accessToken, &claims) != nil {
		return errBadReply
	}
	// Another account's login would go on holding a seat for this server.
	if earlier, ok := tx.holding(ctx, loginRecord); ok && earlier.license.Customer != claims.Email {
		tx.endAtDesk(ctx, tx.state.Records[loginRecord])
	}
	here := binding{
		Kind: bindsMachine, Hash: tx.machine.ID(), Components: tx.machine.Components(known.Components), Tolerance: 1,
	}
	if here.Hash == "" {
		// This login stays in memory. The desk lets the next one without a machine take its seat.
		here = binding{Kind: bindsNothing}
	}
	tx.addRecord(loginRecord, &record{
		Token: answer.AccessToken,
		Login: &login{RefreshToken: answer.RefreshToken, Subscription: answer.Subscription, Binding: here},
	})
	return nil
}

// endAtDesk tries to log out. A login that the desk is not told of ends there after 30 days.
func (tx *transaction) endAtDesk(ctx context.Context, stored *record) {
	var claims accessClaims
	if tx.keys.read(stored.Token, accessToken, &claims) != nil || hasCome(fromUnix(claims.ExpiresAt), tx.moment().now) {
		if tx.refresh(ctx, stored, fields{}) != nil {
			return
		}
	}
	_ = tx.call(ctx, request{path: "/api/auth/logout", fields: fields{}, bearer: stored.Token}, nil)
}

// validateLogin refreshes the login. A release that is too new takes no lease, but keeps any other
// login alive for the day when the customer renews.
func (tx *transaction) validateLogin(ctx context.Context, seat holding) error {
	stored, license := tx.state.Records[loginRecord], seat.license
	err := tx.refresh(ctx, stored, tx.withRelease(fields{}))
	if refusalCode(err) == codeUpdatesExpired && (license.covers(tx.config.ReleasedAt) || license.Lease == 0) {
		err = cmp.Or(tx.refresh(ctx, stored, fields{}), err)
	}
	// A token that was spent on a lost reply ends the login through no fault of the customer's.
	// They keep their offline days, or their lease, in which to log in again.
	code := refusalCode(err)
	hasTime := tx.state.Signed.Before(stored.ConfirmedAt.Add(cmp.Or(license.Lease, offlineSpan)))
	if endings[code] == "" || (code == codeInvalidToken && stored.Login.InDoubt && hasTime) {
		return err
	}
	stored.refuse(code, tx.state.Signed)
	return nil
}

func (tx *transaction) refresh(ctx context.Context, stored *record, asked fields) error {
	if err := tx.challenge(ctx); err != nil {
		return err // no token is risked on a desk that does not answer
	}
	// Once the token is on its way, giving up would lose the login.
	answer, err := tx.spendRefreshToken(context.WithoutCancel(ctx), stored.Login, asked)
	if err != nil {
		return err
	}
	if tx.keys.read(answer.AccessToken, accessToken, new(accessClaims)) != nil {
		return errBadReply
	}
	stored.Token, stored.ClockAhead = answer.AccessToken, tx.clockAhead()
	stored.Login = &login{RefreshToken: answer.RefreshToken, Subscription: answer.Subscription, Binding: stored.Login.Binding}
	stored.confirm(tx.state.Signed)
	tx.store.save(tx.state, tx.machine) // now, since the process may be killed during the next call
	return nil
}

// spendRefreshToken asks again at once for a reply that is lost, because a used token works for
// only one more minute.
func (tx *transaction) spendRefreshToken(ctx context.Context, current *login, asked fields) (answer session, err error) {
	wasInDoubt := current.InDoubt
	current.InDoubt = true
	tx.store.save(tx.state, tx.machine) // in case this process ends before the answer is stored
	spending := request{path: "/api/auth/refresh", fields: asked.with("refresh_token", current.RefreshToken)}
	for range refreshTries {
		if err = tx.call(ctx, spending, &answer); err == nil {
			break
		}
		if refusalIn(err) != nil {
			current.InDoubt = wasInDoubt // a refusal spends nothing
			break
		}
		wasInDoubt = true
	}
	return answer, err
}
