package charts

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

const (
	mapYAML  = "image: pond\nresolution: 0.5\norigin: [1, 2, 0.3]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n"
	plainPGM = "P2\n# black, unknown; free, free\n2 2\n255\n0 205\n254 255\n"
	rawPGM   = "P5 2 2 255\n\x00\xcd\xfe\xff"
)

func readMap(t *testing.T, description, picture string) (*Map, error) {
	t.Helper()
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "pond"), []byte(picture), 0o600))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "pond.yaml"), []byte(description), 0o600))
	return ReadMap(filepath.Join(dir, "pond.yaml"))
}

func TestMapImagesOfEveryKind(t *testing.T) {
	t.Parallel()
	var encoded bytes.Buffer
	require.NoError(t, png.Encode(&encoded, &image.Gray{Pix: []byte{0, 205, 254, 255}, Stride: 2, Rect: image.Rect(0, 0, 2, 2)}))
	for _, picture := range []string{plainPGM, rawPGM, "P5 2 2 1000\n\x00\x00\x02\xbc\x03\xe0\x03\xe8", encoded.String()} {
		m, err := readMap(t, mapYAML, picture)
		require.NoError(t, err)
		want := &travel.Grid{Width: 2, Height: 2, Resolution: 0.5, Origin: op.Point{X: 1, Y: 2}, Yaw: 0.3, Blocked: []bool{false, false, true, true}}
		assert.Equal(t, want, m.Grid(false))
		want.Blocked[3], want.OpenBeyond = false, true
		assert.Equal(t, want, m.Grid(true))
	}
}

func TestMapModes(t *testing.T) {
	t.Parallel()
	for description, cells := range map[string][]int8{
		strings.Replace(mapYAML, "0.196", "0.25", 1):             {0, 0, 100, 0},
		strings.Replace(mapYAML, "negate: 0", "negate: true", 1): {100, 100, 0, 100},
		strings.Replace(mapYAML, "0.196", "0.1\nmode: scale", 1): {0, 0, 100, 17},
		mapYAML + "mode: raw":                                    {-1, -1, 0, -1},
	} {
		m, err := readMap(t, description, rawPGM)
		require.NoError(t, err)
		assert.Equal(t, cells, m.cells, description)
	}
}

func TestBadMapsAreRefused(t *testing.T) {
	t.Parallel()
	for message, files := range map[string][2]string{
		"resolution must":  {strings.Replace(mapYAML, "0.5", "0", 1), rawPGM},
		"origin must":      {strings.Replace(mapYAML, ", 0.3", "", 1), rawPGM},
		"free_thresh":      {strings.Replace(mapYAML, "free_thresh", "free", 1), rawPGM},
		"lake":             {strings.Replace(mapYAML, "pond", "lake", 1), rawPGM},
		"too short":        {mapYAML, rawPGM[:len(rawPGM)-1]},
		"pixel 2 of 4":     {mapYAML, strings.Replace(plainPGM, "205", "300", 1)},
		"100000 by 100000": {mapYAML, "P5 100000 100000 255\n"},
		"not a PGM, PNG":   {mapYAML, "GIF89a"},
	} {
		_, err := readMap(t, files[0], files[1])
		assert.ErrorContains(t, err, message)
	}
}

func FuzzMap(f *testing.F) {
	f.Add([]byte(mapYAML), []byte(plainPGM))
	f.Add([]byte(mapYAML+"mode: scale"), []byte(rawPGM))
	f.Fuzz(func(t *testing.T, description, raw []byte) {
		picture, imageErr := decodeImage(raw)
		if file, err := parseMapFile(description); err == nil && imageErr == nil {
			grid := file.classify(picture).Grid(false)
			require.Len(t, grid.Blocked, grid.Width*grid.Height)
		}
	})
}
