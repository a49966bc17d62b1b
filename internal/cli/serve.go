package cli

import (
	"cmp"
	"context"
	"errors"
	"net"
	"net/http"
	"strings"
	"time"

	"github.com/spf13/cobra"
)

// listenAddress puts a bare port on loopback.
func listenAddress(given string) (string, error) {
	if !strings.Contains(given, ":") {
		given = ":" + given
	}
	host, port, err := net.SplitHostPort(given)
	if err != nil || port == "" || strings.Trim(port, "0123456789") != "" {
		return "", usageErrorf("--serve is PORT or HOST:PORT, as in 8080")
	}
	return net.JoinHostPort(cmp.Or(host, "127.0.0.1"), port), nil
}

// serve answers until the command is interrupted.
func serve(cmd *cobra.Command, address string, handler http.Handler) error {
	listener, err := new(net.ListenConfig).Listen(cmd.Context(), "tcp", address)
	if err != nil {
		return err
	}
	if bound, ok := listener.Addr().(*net.TCPAddr); ok && bound.IP.IsLoopback() {
		handler = onlyByLocalName(handler)
	} else {
		warn(cmd, "anyone who can reach this address can see the mission: there is no password")
	}
	cmd.PrintErrf("Serving on http://%s/ until Ctrl-C\n", listener.Addr())
	server := &http.Server{Handler: handler, ReadHeaderTimeout: 10 * time.Second, IdleTimeout: time.Minute}
	defer context.AfterFunc(cmd.Context(), func() { _ = server.Close() })()
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

// onlyByLocalName keeps out a web page that has pointed its own host name at this machine.
func onlyByLocalName(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		host, _, err := net.SplitHostPort(r.Host)
		if err != nil {
			host = strings.Trim(r.Host, "[]")
		}
		if host != "localhost" && net.ParseIP(host) == nil {
			http.Error(w, "ask for this page as localhost, or by its IP address", http.StatusForbidden)
			return
		}
		next.ServeHTTP(w, r)
	})
}
