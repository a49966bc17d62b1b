package cli

import (
	"fmt"
	"io"
	"os"
	"time"

	"golang.org/x/term"

	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/formats/text"
)

// statusPeriod is how often the status goes in a log that is not a terminal.
const statusPeriod = 30 * time.Second

// console is a log with a line of status under it. Any goroutine may call it, and none is
// held up: when a terminal at the end of a radio link stalls, lines are dropped.
type console struct {
	lines      chan consoleLine
	stop, done chan struct{}
}

type consoleLine struct {
	text   string
	status bool
}

func newConsole(out io.Writer) *console {
	const backlog = 1000
	c := &console{lines: make(chan consoleLine, backlog), stop: make(chan struct{}), done: make(chan struct{})}
	go c.write(out)
	return c
}

func (c *console) put(line consoleLine) {
	select {
	case c.lines <- line:
	default:
	}
}

func (c *console) log(level journal.Level, line string) {
	label := map[journal.Level]string{journal.Warn: "warning: ", journal.Error: "error: "}[level]
	c.put(consoleLine{text: time.Now().Format(time.TimeOnly) + " " + label + text.Printable(line, '?')})
}

func (c *console) status(line string) {
	c.put(consoleLine{text: text.Printable(line, '?'), status: true})
}

// close gives the lines that are waiting a moment to be written.
func (c *console) close() {
	close(c.stop)
	select {
	case <-c.done:
	case <-time.After(time.Second):
	}
}

// write ignores errors: a terminal that has gone away is no reason to stop the boat.
func (c *console) write(out io.Writer) {
	const eraseLine = "\r\x1b[K"
	defer close(c.done)
	var status string
	var logged time.Time
	for {
		var line consoleLine
		select {
		case line = <-c.lines:
		case <-c.stop:
			if len(c.lines) > 0 {
				continue
			}
			if columns(out) > 0 {
				fmt.Fprint(out, eraseLine)
			}
			return
		}
		switch width := columns(out); {
		case width > 0 && line.status:
			status = line.text
			fmt.Fprintf(out, "%s%.*s", eraseLine, width-1, status)
		case width > 0:
			fmt.Fprintf(out, "%s%s\n%.*s", eraseLine, line.text, width-1, status)
		case !line.status:
			fmt.Fprintln(out, line.text)
		case time.Since(logged) >= statusPeriod:
			logged = time.Now()
			fmt.Fprintln(out, logged.Format(time.TimeOnly), line.text)
		}
	}
}

// columns is the width of a terminal, and 0 for anything else.
func columns(out io.Writer) int {
	if file, ok := out.(*os.File); ok {
		if width, _, err := term.GetSize(int(file.Fd())); err == nil {
			return width
		}
	}
	return 0
}
