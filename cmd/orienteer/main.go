// Orienteer plans which sampling sites to visit, and in what order, within a budget.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/orienteer/orienteer/internal/cli"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the program at once
	os.Exit(cli.Run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
