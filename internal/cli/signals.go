package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"
)

const (
	// windUpTime is how long after a signal a command has to give its result. Docker waits 10 s before it kills.
	windUpTime = 5 * time.Second
	// lastWordsTime bounds the wait for standard error, which may be the very thing that is stuck.
	lastWordsTime = 100 * time.Millisecond
)

// Main runs the process's command line and returns its exit status, with which the caller must exit.
// SIGINT or SIGTERM ends the command's context, and a second one ends the process at once.
func Main() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return obey(ctx, os.Stderr, func() int { return Run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr) })
}

// obey gives up on a command that outlasts ctx by windUpTime, as one that waits on a pipe would for ever.
func obey(ctx context.Context, stderr io.Writer, command func() int) int {
	statuses := make(chan int, 1)
	go func() { statuses <- command() }()
	select {
	case status := <-statuses:
		return status
	case <-ctx.Done():
	}
	select {
	case status := <-statuses:
		return status
	case <-time.After(windUpTime):
	}
	said := make(chan struct{})
	go func() {
		defer close(said)
		fmt.Fprintf(stderr, "orienteer: interrupted, and the command did not wind up in %v\n", windUpTime)
	}()
	select {
	case <-said:
	case <-time.After(lastWordsTime):
	}
	return exitInterrupted
}
