package settings

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.yaml.in/yaml/v3"
)

func load(t *testing.T, text string) (Settings, []string) {
	t.Helper()
	file, err := Parse([]byte(text), "")
	require.NoError(t, err)
	s := Default()
	require.NoError(t, s.Apply(file.Values))
	return s, file.Warnings
}

func under(node, parameters string) string {
	return node + ":\n  ros__parameters:\n    " + strings.ReplaceAll(parameters, "\n", "\n    ") + "\n"
}

func TestAFileGivesTheSectionsOfItsNode(t *testing.T) {
	for name, text := range map[string]string{
		"a wildcard":          under("/**", "budget: 350"),
		"a real number":       under("orienteer", "budget: 3.5e2"),
		"a unit":              under("/orienteer", "budget: 0.35km"),
		"a namespace":         under("/boat1/orienteer", "budget: 350.0") + under("/boat1/follower", "gain: 2"),
		"a nested namespace":  "boat1:\n  orienteer:\n    ros__parameters:\n      budget: 350\n",
		"a wild namespace":    under("/*/orienteer", "budget: 350") + under("follower", "budget: 1"),
		"a renamed node":      under("planner", "budget: 350"),
		"the later one wins":  under("orienteer", "budget: 1") + under("/**", "budget: 350"),
		"two documents":       under("/**", "budget: 1") + "---\n" + under("/**", "budget: 350"),
		"Windows":             "\ufeff" + strings.ReplaceAll(under("/**", "budget: 350"), "\n", "\r\n"),
		"a parameter dump":    under("/orienteer", "budget: 350\nland: []\nqos_overrides:\n  /clock:\n    depth: 1"),
		"an empty section":    "/**:\n  ros__parameters:\n" + under("orienteer", "budget: 350"),
		"another node's keys": under("follower", "gain: 2") + under("orienteer", "budget: 350"),
	} {
		t.Run(name, func(t *testing.T) {
			s, warnings := load(t, text)
			assert.InDelta(t, 350, s.Budget, 1e-9)
			assert.Empty(t, warnings)
		})
	}
}

func TestABadFileIsRefusedWithTheLineAndTheCause(t *testing.T) {
	for text, want := range map[string]string{
		under("/**", "seed: 1\nbugdet: 350"):                    `line 4: unknown setting "bugdet"; the nearest is "budget"`,
		under("orienteer", "colour: red"):                       `line 3: unknown setting "colour"`,
		under("/**", "budget: far"):                             `line 3: budget: "far" is not a number`,
		under("/**", "budget: .nan"):                            "line 3: budget: NaN",
		under("/**", "budget:"):                                 "line 3: budget: an empty value",
		under("/**", "budget: 0350"):                            "line 3: budget: 0350 would be read as octal",
		under("/**", "budget: 1\nbudget: 2"):                    `line 4: "budget" is already set on line 3`,
		under("/**", "end: {x: 1}"):                             "nothing nested",
		under("/**", "speed: &v 1\nbudget: *v"):                 "aliases",
		under("/**", "settings_version: 2"):                     "settings_version",
		"/**:\n  ros_parameters:\n    budget: 1\n":              "two underscores",
		"ros__parameters:\n  budget: 1\n":                       "under a node's name",
		"- budget\n":                                            "a mapping",
		"a: [1\n":                                               "line",
		under("/a/orienteer", "") + under("/b/orienteer", ""):   "--node",
		under("follower", "gain: 1") + under("boat", "mass: 1"): "no section",
		strings.Repeat("#", maxFileSize+1):                      "at most",
	} {
		_, err := Parse([]byte(text), "")
		assert.ErrorContains(t, err, want)
	}
}

func TestWhatTheNodeWouldReadDifferentlyGetsAWarning(t *testing.T) {
	for text, want := range map[string]string{
		"budget: 350\n":                  "ros__parameters",
		under("/**", "end: [0, 0.5]"):    "decimal point",
		under("/**", "thruster_gain: 2"): "another node",
		under("/**", "min_speed: 0.1"):   "another node",
	} {
		_, warnings := load(t, text)
		require.Len(t, warnings, 1)
		assert.Contains(t, warnings[0], want)
	}
}

func TestADumpOfTheNodesParametersLoads(t *testing.T) {
	for _, s := range []Settings{Default(), layered(t, values{"budget": "3h", "battery_capacity": "532Wh", "end": "1,2", "y_column": "y"})} {
		parameters := values{"qos_overrides": values{"/clock": values{"subscription": values{"depth": 1}}}}
		for _, row := range For(Node) {
			parameters[row.Name] = row.Value(s)
		}
		dump, err := yaml.Marshal(values{"/orienteer": values{parametersKey: parameters}})
		require.NoError(t, err)
		require.Contains(t, string(dump), "current: []")
		loaded, warnings := load(t, string(dump))
		assert.Empty(t, warnings)
		assert.Empty(t, loaded.Changed(s))
	}
}

func TestANodeCanBeChosenByName(t *testing.T) {
	file, err := Parse([]byte(under("/a/orienteer", "seed: 1")+under("/b/orienteer", "seed: 2")), "a/orienteer")
	require.NoError(t, err)
	assert.Equal(t, values{"seed": 1}, file.Values)
}

func TestWildcardsMatchWholeParts(t *testing.T) {
	for pattern, want := range map[string]bool{
		"/**": true, "**": true, "/*": false, "/*/*/n": true, "/a/**": true, "/**/n": true, "/**/a/b/n": true,
		"a/b/n": true, "/a/b": false, "/a/b/n*": false, "/a/./n": false, "n": false,
	} {
		assert.Equal(t, want, Matches(pattern, "/a/b/n"), pattern)
	}
}

// The fixture is never edited: it stands for the files that users of the first release have kept.
func TestAFileOfTheFirstReleaseOpensWhole(t *testing.T) {
	file, err := ReadFile("testdata/version1.yaml", "")
	require.NoError(t, err)
	assert.Empty(t, file.Warnings)
	s := Default()
	require.NoError(t, s.Apply(file.Values))
	written, err := os.ReadFile("testdata/version1.yaml")
	require.NoError(t, err)
	assert.ElementsMatch(t, strings.Split(string(written), "\n"), strings.Split(string(s.Marshal()), "\n"))
}

func FuzzParse(f *testing.F) {
	for _, path := range []string{"testdata/version1.yaml", "../../config/orienteer.yaml"} {
		data, err := os.ReadFile(path)
		require.NoError(f, err)
		f.Add(data)
	}
	f.Add([]byte(under("/*/orienteer", "budget: 3h\nend: [1, 2]\nland: [\"a\\u0085\"]") + "---\n" + under("x", "a: &b [1]")))
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := Parse(data, "")
		s := Default()
		if err != nil || s.Apply(file.Values) != nil {
			return
		}
		again, _ := load(t, string(s.Marshal()))
		for _, row := range For(Node) {
			require.Equal(t, row.Value(s), row.Value(again), row.Name)
		}
	})
}
