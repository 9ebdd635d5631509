// Package licensedesk licenses a Go server with License Desk.
//
// The server starts locked. A login, a key or a license.lic unlocks it, and the [Client] keeps
// that license fresh in the background. [Client.Protect] guards the routes that need a license,
// and [Client.Handler] serves the front end's login and status.
//
//	client, err := licensedesk.Open(ctx, licensedesk.Config{
//		Product: "moniplan", PublicKey: publicKey, URL: "https://licenses.example.com",
//	})
//	if err != nil {
//		return err
//	}
//	defer client.Close(context.Background())
//	mux.Handle("/license/", client.Handler(licensedesk.HandlerOptions{}))
//	mux.Handle("/api/", client.Protect(api))
package licensedesk
