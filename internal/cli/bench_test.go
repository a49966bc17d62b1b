package cli

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/settings"
)

func withInstances(t *testing.T) func(line string) (status int, stdout, stderr string) {
	t.Helper()
	orienteer := inPond(t)
	for name, content := range map[string]string{
		"near.txt": "10 1\n0 0 0\n10 0 0\n3 0 10\n6 0 20\n5 50 99\n",
		"far.txt":  "10 1\n0 0 0\n10 0 0\n3 0 45\n5 50 99\n",
		"best.csv": "instance,best\nnear,30\nfar,50\n",
	} {
		require.NoError(t, os.WriteFile(name, []byte(content), 0o600))
	}
	return orienteer
}

func TestBenchSumsUpItsShards(t *testing.T) {
	orienteer := withInstances(t)
	for _, flags := range []string{"--shard 1/2 -o 1.csv", "--shard 2/2 -o 2.csv"} {
		status, _, stderr := orienteer("bench . --iterations 100 --seeds 2 " + flags)
		require.Equal(t, exitOK, status, stderr)
	}
	status, stdout, stderr := orienteer("bench --merge 1.csv 2.csv --reference best.csv")
	require.Equal(t, exitOK, status, stderr)
	assert.Regexp(t, `(?s)iterations=100.*≤ 200 +2 +4 +37.5 +\S+ +2 +5.00% +10.00% +1 +1\n.*far +4 +45.0 +50 `, stdout)
	for _, name := range []string{"bench.csv", "bench.md", "bench.png"} {
		assert.FileExists(t, name)
	}
}

func TestBenchRunsThePapersExperimentWithoutRefine(t *testing.T) {
	status, stdout, stderr := withInstances(t)("bench near.txt --iterations 100 --alone 1m")
	require.Equal(t, exitOK, status, stderr)
	assert.Regexp(t, `(?s)refine=false.*ΔT +ΔU +G\nnear +5 +1 +30 `, stdout)
}

func TestBenchAndCalibrateSayWhatIsWrong(t *testing.T) {
	orienteer := withInstances(t)
	for line, want := range map[string]struct {
		status int
		says   string
	}{
		"bench":                                                {exitBadUsage, "needs FOLDER"},
		"bench . --match [":                                    {exitBadUsage, "--match"},
		"bench . --budget-scale 0":                             {exitBadUsage, "--budget-scale"},
		"bench . --shard 3/2":                                  {exitBadUsage, "--shard"},
		"bench . --against ea4op":                              {exitBadUsage, "needs --reference"},
		"bench --merge a.csv --solver exact":                   {exitBadUsage, "--solver"},
		"bench . --min-nodes 9":                                {exitBadInput, "no instance"},
		"bench . --budget-scale 0.5":                           {exitBadInput, "does not even reach the end"},
		"bench --merge best.csv":                               {exitBadInput, "there is no column"},
		"bench . --reference best.csv -o best.csv":             {exitBadInput, "overwrite the input"},
		"calibrate --tolerance 1":                              {exitBadUsage, "--tolerance"},
		"calibrate --solver command --solver-command ./absent": {exitBadInput, "absent"},
	} {
		status, stdout, stderr := orienteer(line)
		assert.Equal(t, want.status, status, line)
		assert.Contains(t, stderr, want.says, line)
		assert.Empty(t, stdout, line)
	}
}

func TestCalibratePrintsAParameterFile(t *testing.T) {
	orienteer := inPond(t)
	// One site is about half of the best of four, and ever less of the best of more.
	require.NoError(t, os.WriteFile("first.sh", []byte("echo [0]\n"), 0o600))
	status, stdout, stderr := orienteer("calibrate --solver command --solver-command sh --solver-command first.sh --tcluster 60 --tolerance 0.75")
	require.Equal(t, exitOK, status, stderr)
	require.NoError(t, os.WriteFile("out.yaml", []byte(stdout), 0o600))
	file, err := settings.ReadFile("out.yaml", "")
	require.NoError(t, err)
	s := settings.Default()
	require.NoError(t, s.Apply(file.Values))
	assert.Equal(t, []string{"sh", "first.sh"}, s.SolverCommand)
	assert.Equal(t, 60.0, s.ClusterTime.Seconds())
	assert.InDelta(t, 8, s.MaxClusterSize, 4)
}
