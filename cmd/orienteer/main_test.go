//go:build unix

package main

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	asProgram = "ORIENTEER_TEST_AS_PROGRAM"
	patience  = time.Minute
	gaveUp    = "did not wind up"
)

func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		main()
	}
	os.Exit(m.Run())
}

// newFolder has inputs for every command. Their solver makes the file "begun", to show that a solve is under way.
func newFolder(t *testing.T) string {
	t.Helper()
	folder, r, rows := t.TempDir(), rand.New(rand.NewPCG(1, 1)), ""
	for range 60 {
		rows += fmt.Sprintf("%d %d %d\n", r.IntN(200), r.IntN(200), 1+r.IntN(9))
	}
	for name, content := range map[string]string{
		"bench/sites.txt": "500 1\n0 0 0\n0 0 0\n" + rows,
		"sites.csv":       "x,y,reward\n" + strings.ReplaceAll(rows, " ", ","),
		"route.csv":       "x,y\n0,0\n9,9\n0,0\n",
		"pond.yaml":       "settings: {budget: 300}\nsites: [{id: s, at: [0, 0], size: [200, 200], count: 60}]\n",
		"solver.sh":       ": > begun; echo []\n",
		"boat.yaml":       "/**:\n  ros__parameters:\n    solver: command\n    solver_command: [sh, solver.sh]\n    tcluster: 10.0\n",
	} {
		path := filepath.Join(folder, name)
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o700))
		require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	}
	return folder
}

// interrupt runs a command line, and signals it once it is ready.
func interrupt(t *testing.T, folder, line string, signal syscall.Signal, ready func() bool) (status int, stdout, stderr string) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 2*patience)
	defer cancel()
	program, err := os.Executable()
	require.NoError(t, err)
	var out, log bytes.Buffer
	cmd := exec.CommandContext(ctx, program, strings.Fields(line)...)
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = folder, append(os.Environ(), asProgram+"=1"), &out, &log
	require.NoError(t, cmd.Start())
	assert.Eventually(t, ready, patience, 5*time.Millisecond)
	assert.NoError(t, cmd.Process.Signal(signal))
	_ = cmd.Wait() // the status says it all
	return cmd.ProcessState.ExitCode(), out.String(), log.String()
}

func TestASignalEndsEveryCommandThatSolves(t *testing.T) {
	const endless = " --iterations 1000000000"
	for line, want := range map[string]int{
		"plan sites.csv --start 0,0 --budget 500" + endless:            0,
		"plan sites.csv --start 0,0 --budget 500 --deadline 3600":      0,
		"check sites.csv route.csv --start 0,0 --budget 500" + endless: 0,
		"simulate pond.yaml" + endless:                                 130,
		"tune pond.yaml --range reserve=0.1,0.2" + endless:             130,
		"bench bench" + endless:                                        130,
		"calibrate":                                                    130,
	} {
		for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
			t.Run(fmt.Sprint(line, " ", signal), func(t *testing.T) {
				t.Parallel()
				folder := newFolder(t)
				status, stdout, stderr := interrupt(t, folder, line+" --config boat.yaml", signal, func() bool {
					_, err := os.Stat(filepath.Join(folder, "begun"))
					return err == nil
				})
				assert.Equal(t, want, status, stderr)
				assert.Contains(t, stderr, "interrupted")
				assert.NotContains(t, stderr, gaveUp)
				assert.True(t, want != 0 || stdout != "", "the best route so far is printed")
			})
		}
	}
}

func TestASignalEndsACommandThatIsStuck(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	pipe := filepath.Join(folder, "silent.jsonl")
	require.NoError(t, syscall.Mkfifo(pipe, 0o600))
	status, _, stderr := interrupt(t, folder, "report silent.jsonl", syscall.SIGTERM, func() bool {
		writer, err := os.OpenFile(pipe, os.O_WRONLY|syscall.O_NONBLOCK, 0) // fails until there is a reader
		if err == nil {
			t.Cleanup(func() { writer.Close() })
		}
		return err == nil
	})
	assert.Equal(t, 130, status, stderr)
	assert.Contains(t, stderr, "interrupted")
}
