package settings

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var update = flag.Bool("update", false, "rewrite the tables of docs/settings.md")

const generatedBelow = "<!-- The rest is written by `go test ./internal/settings -update`. -->\n"

func TestTheReferencePageIsCurrent(t *testing.T) {
	const page = "../../docs/settings.md"
	have, err := os.ReadFile(page)
	require.NoError(t, err)
	prose, _, found := strings.Cut(string(have), generatedBelow)
	require.True(t, found)
	want := prose + generatedBelow + referenceTables()
	if *update {
		require.NoError(t, os.WriteFile(page, []byte(want), 0o600))
		return
	}
	assert.Equal(t, want, string(have), "run go test ./internal/settings -update")
}

func referenceTables() string {
	var out strings.Builder
	for i, row := range table {
		if i == 0 || row.Group != table[i-1].Group {
			fmt.Fprintf(&out, "\n## %s\n\n| Name | Default | Unit | Range | Used by | Meaning |\n|---|---|---|---|---|---|\n", row.Group)
		}
		initial := strings.Trim(formatYAML(row.Value(Default())), `"[]`)
		unit := strings.Replace(row.Unit, budgetUnit, "the budget's", 1)
		if row.Name == "battery_capacity" {
			unit = "`battery_unit`"
		}
		fmt.Fprintf(&out, "| `%s` | %s | %s | %s | %s | %s. |\n", row.Name, initial, unit, row.Allowed(), usedBy(row), row.Help)
	}
	return out.String()
}

func usedBy(row Setting) string {
	var users []string
	for i, name := range []string{"node", "plan", "simulate", "bench"} {
		if i == 0 && row.ReadOnly {
			name += " (at start)"
		}
		if row.Faces&(1<<i) != 0 {
			users = append(users, name)
		}
	}
	return strings.Join(users, ", ")
}

func TestTheShippedFileLoadsWithItsCommentedLinesToo(t *testing.T) {
	data, err := os.ReadFile("../../config/orienteer.yaml")
	require.NoError(t, err)
	uncommented := regexp.MustCompile(`(?m)^    # (\w+: )`).ReplaceAll(data, []byte("    $1"))
	require.NotEqual(t, data, uncommented)
	for _, text := range [][]byte{data, uncommented} {
		s, warnings := load(t, string(text))
		assert.Empty(t, warnings)
		assert.Positive(t, s.Reserve)
	}
}
