//go:build ros

package shell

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

// Shell is a running node.
type Shell struct {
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
// SIGTERM or [Shell.Stop]. It returns the exit status: 0, 1 after an error, or 2 for bad usage.
func Run(name string, args []string, setup func(*Shell) error) int {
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

	s := &Shell{Node: node}
	s.ctx, s.stop = context.WithCancel(signalled)
	context.AfterFunc(s.ctx, node.Wake)
	status := 0
	if err := s.serve(setup); err != nil {
		s.Logf(rcl.Fatal, "%v", err)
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

func (s *Shell) serve(setup func(*Shell) error) error {
	defer func() {
		s.stop()
		for _, do := range slices.Backward(s.atExit) {
			do()
		}
	}()
	if err := s.openParameters(); err != nil {
		return err
	}
	if err := setup(s); err != nil {
		return err
	}
	for s.ctx.Err() == nil {
		if err := s.Turn(s.untilNextTimer()); err != nil {
			return err
		}
		s.runPosted()
		s.runTimers()
		for _, do := range s.afterTurn {
			do()
		}
	}
	return nil
}

// Context ends when the node begins to stop.
func (s *Shell) Context() context.Context { return s.ctx }

// Stop ends the node after this turn, as a signal would.
func (s *Shell) Stop() { s.stop() }

// Every calls tick at a period of the monotonic clock, first in the next turn. Missed ticks are dropped.
func (s *Shell) Every(period time.Duration, tick func()) {
	s.timers = append(s.timers, &timer{period: period, due: time.Now(), tick: tick})
}

// AfterEachTurn calls do once all the input that was waiting has been handled.
func (s *Shell) AfterEachTurn(do func()) { s.afterTurn = append(s.afterTurn, do) }

// AtExit calls do before the node closes, even if its setup fails. The last added runs first.
func (s *Shell) AtExit(do func()) { s.atExit = append(s.atExit, do) }

// Post has the node's goroutine call do soon, unless the node stops first. Any goroutine may call it.
func (s *Shell) Post(do func()) {
	s.postLock.Lock()
	s.posted = append(s.posted, do)
	s.postLock.Unlock()
	s.Wake()
}

func (s *Shell) runPosted() {
	s.postLock.Lock()
	posted := s.posted
	s.posted = nil
	s.postLock.Unlock()
	for _, do := range posted {
		do()
	}
}

func (s *Shell) untilNextTimer() time.Duration {
	wait := time.Second
	for _, t := range s.timers {
		wait = min(wait, time.Until(t.due))
	}
	return wait
}

func (s *Shell) runTimers() {
	now := time.Now()
	for _, t := range s.timers {
		if late := now.Sub(t.due); late >= 0 {
			t.due = now.Add(t.period - late%t.period)
			t.tick()
		}
	}
}
