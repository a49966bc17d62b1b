package record

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	followedHeader = `{"format":"orienteer-recording","version":1,"unit":"m"}` + "\n"
	followed       = followedHeader + `{"t":1,"note":"a"}` + "\r\n" + `{"t":2,"no` + "\n" +
		`{"format":"orienteer-recording","version":1,"unit":"m","resumed":true}` + "\n" + `{"t":1,"note":"b"}` + "\n"
)

func TestAFollowerAgreesWithAReaderHoweverTheFileGrows(t *testing.T) {
	f := Follower{Path: filepath.Join(t.TempDir(), "r")}
	for size := len(followedHeader); size <= len(followed); size++ {
		require.NoError(t, os.WriteFile(f.Path, []byte(followed[:size]), 0o600))
		got, err := f.Missions()
		require.NoError(t, err)
		if followed[size-1] == '\n' {
			want, err := ReadFile(f.Path)
			require.NoError(t, err)
			assert.Equal(t, want, got)
		}
	}
}

func TestAFollowerKeepsWhatItHadUntilThereIsAnotherRecording(t *testing.T) {
	f := Follower{Path: filepath.Join(t.TempDir(), "r")}
	for _, step := range []struct {
		content, fault string
		entries        int
	}{
		{followed, "", 3}, {"", "no header", 3}, {"junk\n", "not a mission recording", 3}, {followedHeader + `{"t":5,"note":"c"}` + "\n", "", 1},
	} {
		require.NoError(t, os.WriteFile(f.Path, []byte(step.content), 0o600))
		missions, err := f.Missions()
		if assert.Len(t, missions[0].Entries, step.entries); step.fault == "" {
			require.NoError(t, err)
		} else {
			require.ErrorContains(t, err, step.fault)
		}
	}
}
