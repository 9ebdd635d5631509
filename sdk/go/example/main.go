// Command example is a whole licensed server, with a login page.
//
//	go run ./example -product moniplan -desk http://127.0.0.1:8080 -public-key desk.pem
//
// A real program has these three values in its source, or a customer could name a desk of their own.
package main

import (
	"context"
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"log"
	"net"
	"net/http"
	"os"
	"os/signal"
	"syscall"
	"time"

	"license-desk.invalid/licensedesk"
)

//go:embed index.html
var page []byte

var (
	product = flag.String("product", "moniplan", "the product's short name")
	desk    = flag.String("desk", "http://127.0.0.1:8080", "the desk's address")
	keyFile = flag.String("public-key", "desk.pem", "a file with the output of: license-desk keys public desk")
	feature = flag.String("feature", "monisyncExportData", "the feature that /api/export needs")
	dir     = flag.String("dir", "", "the folder for the license; in a container, a volume")
	address = flag.String("listen", "127.0.0.1:3000", "where to serve")
)

func main() {
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	if err := run(ctx); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context) error {
	publicKey, err := os.ReadFile(*keyFile)
	if err != nil {
		return err
	}
	listener, err := net.Listen("tcp", *address)
	if err != nil {
		return err
	}
	client, err := licensedesk.Open(ctx, licensedesk.Config{
		Product:   *product,
		PublicKey: string(publicKey),
		URL:       *desk,
		Key:       os.Getenv("LICENSE_KEY"),
		Dir:       *dir,
	})
	if err != nil {
		return err
	}

	server := &http.Server{Handler: routes(client), ReadHeaderTimeout: 10 * time.Second}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	log.Printf("Listening on http://%s", listener.Addr())
	select {
	case err = <-failed:
	case <-ctx.Done():
	}

	// Close gives a floating seat back, and lets a refresh that is under way finish.
	closing, cancel := context.WithTimeout(context.Background(), 30*time.Second)
	defer cancel()
	return errors.Join(err, server.Shutdown(closing), client.Close(closing))
}

func routes(client *licensedesk.Client) http.Handler {
	projects := http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		status := client.Status()
		fmt.Fprintf(w, "The %s plan allows %d projects.\n", status.Tier(), status.Limit("projects", 3))
	})
	export := http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprintln(w, "Exported.")
	})

	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", func(w http.ResponseWriter, _ *http.Request) { w.Write(page) })
	// With users of your own, set IsAdmin, so that an administrator can also log out.
	mux.Handle("/license/", client.Handler(licensedesk.HandlerOptions{}))
	mux.Handle("GET /api/projects", client.Protect(projects))
	mux.Handle("GET /api/export", client.Protect(export, *feature))
	return mux
}
