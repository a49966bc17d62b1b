//go:build ros

package executor

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"sync"
	"syscall"
	"time"

	"github.com/orienteer/orienteer/internal/version"
	"github.com/orienteer/orienteer/node/internal/params"
	"github.com/orienteer/orienteer/node/internal/rcl"
)

// closeTimeout bounds the middleware's goodbyes, so that a node exits within a second of a signal.
const closeTimeout = 500 * time.Millisecond

// Executor is a running node.
type Executor struct {
	*rcl.Node
	Params *params.Store

	ctx   context.Context
	stop  context.CancelFunc
	clock clock

	timers    []*timer
	afterTurn []func()
	atExit    []func()

	postLock sync.Mutex
	posted   []func()
}

type timer struct {
	period time.Duration
	due    time.Time
	tick   func()
}

// Run opens a node with a whole command line, lets setup add to it, and serves it until SIGINT,
// SIGTERM or [Executor.Stop]. It returns the exit status: 0, 1 after an error, or 2 for bad usage.
func Run(name string, args []string, setup func(*Executor) error) int {
	if status, handled := answerUsage(name, args); handled {
		return status
	}
	// Losing the terminal or the process that reads the log must not end a mission.
	signal.Ignore(syscall.SIGPIPE)
	signalled, release := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer release()
	node, err := rcl.Open(name, args)
	if err != nil {
		fmt.Fprintf(os.Stderr, "%s: %v\n", name, err)
		return 1
	}

	e := &Executor{Node: node}
	e.ctx, e.stop = context.WithCancel(signalled)
	context.AfterFunc(e.ctx, node.Wake)
	status := 0
	if err := e.serve(setup); err != nil {
		e.Logf(rcl.Fatal, "%v", err)
		status = 1
	}
	defer time.AfterFunc(closeTimeout, func() { os.Exit(status) }).Stop()
	if err := node.Close(); err != nil {
		fmt.Fprintf(os.Stderr, "%s: closing: %v\n", name, err)
	}
	return status
}

// answerUsage deals with a command line that has anything before --ros-args.
func answerUsage(name string, args []string) (status int, handled bool) {
	if len(args) < 2 || args[1] == "--ros-args" {
		return 0, false
	}
	usage := fmt.Sprintf("Usage: %s [--ros-args [--params-file FILE] [-p NAME:=VALUE] [-r FROM:=TO] ...]\n"+
		"While it runs, `ros2 param describe /%s NAME` explains a parameter.\n", args[0], name)
	switch args[1] {
	case "--version":
		fmt.Println(version.String())
	case "--help", "-h":
		fmt.Print(usage)
	default:
		fmt.Fprintf(os.Stderr, "%s: %q must come after --ros-args\n%s", name, args[1], usage)
		return 2, true
	}
	return 0, true
}

func (e *Executor) serve(setup func(*Executor) error) error {
	defer func() {
		e.stop()
		for _, do := range slices.Backward(e.atExit) {
			do()
		}
	}()
	if err := e.openParameters(); err != nil {
		return err
	}
	if err := setup(e); err != nil {
		return err
	}
	for e.ctx.Err() == nil {
		if err := e.Turn(e.untilNextTimer()); err != nil {
			return err
		}
		e.runPosted()
		e.runTimers()
		for _, do := range e.afterTurn {
			do()
		}
	}
	return nil
}

// Context ends when the node begins to stop.
func (e *Executor) Context() context.Context { return e.ctx }

// Stop ends the node after this turn, as a signal would.
func (e *Executor) Stop() { e.stop() }

// Every calls tick at a period of the monotonic clock, first in the next turn. Missed ticks are dropped.
func (e *Executor) Every(period time.Duration, tick func()) {
	e.timers = append(e.timers, &timer{period: period, due: time.Now(), tick: tick})
}

// AfterEachTurn calls do once all the input that was waiting has been handled.
func (e *Executor) AfterEachTurn(do func()) { e.afterTurn = append(e.afterTurn, do) }

// AtExit calls do before the node closes, even if its setup fails. The last added runs first.
func (e *Executor) AtExit(do func()) { e.atExit = append(e.atExit, do) }

// Post has the node's goroutine call do soon, unless the node stops first. Any goroutine may call it.
func (e *Executor) Post(do func()) {
	e.postLock.Lock()
	e.posted = append(e.posted, do)
	e.postLock.Unlock()
	e.Wake()
}

func (e *Executor) runPosted() {
	e.postLock.Lock()
	posted := e.posted
	e.posted = nil
	e.postLock.Unlock()
	for _, do := range posted {
		do()
	}
}

func (e *Executor) untilNextTimer() time.Duration {
	wait := time.Second
	for _, t := range e.timers {
		wait = min(wait, time.Until(t.due))
	}
	return wait
}

func (e *Executor) runTimers() {
	now := time.Now()
	for _, t := range e.timers {
		if late := now.Sub(t.due); late >= 0 {
			t.due = now.Add(t.period - late%t.period)
			t.tick()
		}
	}
}
