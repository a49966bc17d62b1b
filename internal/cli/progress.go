package cli

import (
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"
)

const (
	progressDelay    = 400 * time.Millisecond // work that ends sooner shows no bar
	progressInterval = 100 * time.Millisecond
)

// progress is a bar on standard error, shown only on a terminal and only for long work.
// Its methods are cheap, and may be called from several goroutines.
type progress struct {
	mu    sync.Mutex
	label string
	done  int

	// Close takes the bar off the screen. Call it before printing; a second call does nothing.
	Close func()
}

// newProgress starts a bar for total steps, or a spinner if total is not positive.
func newProgress(cmd *cobra.Command, label string, total int) *progress {
	p := &progress{label: label}
	p.start(cmd.ErrOrStderr(), total, func(time.Duration) int { return p.done })
	return p
}

// newTimedProgress starts a bar that fills by itself in the given time.
func newTimedProgress(cmd *cobra.Command, label string, length time.Duration) *progress {
	p := &progress{label: label}
	p.start(cmd.ErrOrStderr(), int(length.Milliseconds()), func(elapsed time.Duration) int { return int(elapsed.Milliseconds()) })
	return p
}

// Add counts steps as done.
func (p *progress) Add(steps int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.done += steps
}

// Describe replaces the label.
func (p *progress) Describe(label string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.label = label
}

func (p *progress) start(out io.Writer, total int, position func(elapsed time.Duration) int) {
	if file, ok := out.(*os.File); !ok || !term.IsTerminal(int(file.Fd())) {
		p.Close = func() {}
		return
	}
	stop := make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() { p.draw(out, total, position, stop) })
	p.Close = sync.OnceFunc(func() {
		close(stop)
		drawing.Wait()
	})
}

// draw ignores errors: a terminal that has gone away is no reason to stop the work.
func (p *progress) draw(out io.Writer, total int, position func(time.Duration) int, stop <-chan struct{}) {
	began := time.Now()
	select {
	case <-stop:
		return
	case <-time.After(progressDelay):
	}
	if total <= 0 {
		total = -1
	}
	bar := progressbar.NewOptions(total, progressbar.OptionSetWriter(out), progressbar.OptionSetWidth(24),
		progressbar.OptionSetSpinnerChangeInterval(0), progressbar.OptionSetPredictTime(false))
	defer func() { _ = bar.Clear() }()
	for {
		p.mu.Lock()
		label, at := p.label, position(time.Since(began))
		p.mu.Unlock()
		if total > 0 {
			at = min(at, total-1) // a full bar can be neither redrawn nor cleared
		}
		bar.Describe(label)
		_ = bar.Set(at)
		select {
		case <-stop:
			return
		case <-time.After(progressInterval):
		}
	}
}
