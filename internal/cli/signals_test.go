package cli

import (
	"context"
	"io"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestACommandHasOnlySoLongAfterASignal(t *testing.T) {
	const signalled = time.Hour
	for name, c := range map[string]struct {
		takes, ends time.Duration
		status      int
	}{
		"done before": {time.Minute, time.Minute, exitInfeasible},
		"winds up":    {signalled + time.Second, signalled + time.Second, exitInfeasible},
		"stuck":       {2 * signalled, signalled + windUpTime + lastWordsTime, exitInterrupted},
	} {
		synctest.Test(t, func(t *testing.T) {
			ctx, cancel := context.WithTimeout(t.Context(), signalled)
			defer cancel()
			unread, stderr := io.Pipe()
			defer unread.Close()
			begun := time.Now()
			assert.Equal(t, c.status, obey(ctx, stderr, func() int { time.Sleep(c.takes); return exitInfeasible }), name)
			assert.Equal(t, c.ends, time.Since(begun), name)
			time.Sleep(c.takes)
		})
	}
}
