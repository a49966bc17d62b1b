package mavlink

import (
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEveryChunkButTheLastIsFullAndEachIsWholeText(t *testing.T) {
	for length := range 400 {
		for _, letter := range []string{"a", "ø", "海"} {
			line := "x" + strings.Repeat(letter, length)
			pieces := chunks(line)
			require.LessOrEqual(t, len(pieces), mostChunks)
			for i, piece := range pieces {
				require.True(t, utf8.ValidString(piece))
				require.Equal(t, i < len(pieces)-1, len(piece) == chunkSize)
			}
			joined, cut := strings.CutSuffix(strings.ReplaceAll(strings.Join(pieces, ""), " ", ""), "...")
			require.True(t, joined == line || cut && strings.HasPrefix(line, joined) && len(joined) > 280)
		}
	}
}

func TestAFloodOfNewsDoesNotPushOutAWarning(t *testing.T) {
	var texts statusTexts
	texts.add(true, "look\x1b[2J\nout")
	for range 3 * mostTexts {
		texts.add(false, "news")
	}
	assert.Len(t, texts.queue, mostTexts)
	assert.Equal(t, "Orienteer: look?[2J?out", texts.next(time.Second)[0].Text)
	assert.Empty(t, texts.next(time.Second))
	assert.NotEmpty(t, texts.next(time.Second+textPeriod))
}
