package throttle

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestRepeatIsHeldAndThenCounted(t *testing.T) {
	var gate Gate
	var lines []string
	for second := range 12 {
		if line, ok := gate.Pass(time.Unix(int64(second), 0), "pose", "x is NaN"); ok {
			lines = append(lines, line)
		}
	}
	assert.Equal(t, []string{"x is NaN", "x is NaN (9 more like this were not logged)"}, lines)
}

func TestFloodOfDifferentTextsIsLimitedForEachSubject(t *testing.T) {
	var gate Gate
	passed := map[string]int{}
	for i := range 1000 {
		for _, subject := range []string{"sites", "pose"} {
			if _, ok := gate.Pass(time.Unix(0, 0), subject, fmt.Sprint(i)); ok {
				passed[subject]++
			}
		}
	}
	assert.Equal(t, map[string]int{"sites": burst, "pose": burst}, passed)
}
