package charts

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"image"
	"image/color"
	_ "image/jpeg" // map_server takes any common image
	_ "image/png"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
	_ "golang.org/x/image/bmp" // as for JPEG

	"github.com/orienteer/orienteer/internal/formats/text"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

const (
	maxMapCells    = 100_000_000
	maxMapYAMLSize = 64 << 10

	unknownCell  = -1
	occupiedCell = 100
	// blockedFrom is the least occupancy that blocks a cell: map_server's usual occupied_thresh.
	blockedFrom = 65
)

// Map is an occupancy map, with cells as in nav_msgs/OccupancyGrid.
type Map struct {
	ImagePath string
	grid      travel.Grid
	cells     []int8
}

// Grid is the map as a chart. All beyond its edge counts as unknown.
func (m *Map) Grid(unknownIsFree bool) *travel.Grid {
	grid := m.grid
	grid.Blocked, grid.OpenBeyond = Occupancy(m.cells, unknownIsFree), unknownIsFree
	return &grid
}

// Occupancy says which cells of a nav_msgs/OccupancyGrid are blocked.
func Occupancy(cells []int8, unknownIsFree bool) []bool {
	blocked := make([]bool, len(cells))
	for i, cell := range cells {
		blocked[i] = cell >= blockedFrom || cell < 0 && !unknownIsFree
	}
	return blocked
}

// mapFile is the YAML file of Nav2's map_server.
type mapFile struct {
	Image      string
	Mode       string
	Negate     string
	Resolution float64
	Origin     []float64
	Occupied   *float64 `yaml:"occupied_thresh"`
	Free       *float64 `yaml:"free_thresh"`
}

// ReadMap reads a map_server YAML file and the image that it names.
func ReadMap(path string) (*Map, error) {
	content, err := text.ReadFile(path)
	if errors.Is(err, text.ErrNotText) {
		return nil, fmt.Errorf("%w: give the map's YAML file, not its image", err)
	} else if err != nil {
		return nil, err
	}
	file, err := parseMapFile(content)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if !filepath.IsAbs(file.Image) {
		file.Image = filepath.Join(filepath.Dir(path), file.Image)
	}
	raw, err := text.ReadBytes(file.Image)
	if err != nil {
		return nil, fmt.Errorf("%s: image: %w", path, err)
	}
	picture, err := decodeImage(raw)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file.Image, err)
	}
	return file.classify(picture), nil
}

func parseMapFile(content []byte) (*mapFile, error) {
	if len(content) > maxMapYAMLSize {
		return nil, fmt.Errorf("over %d bytes, which is too long for a map's YAML file", maxMapYAMLSize)
	}
	var f mapFile
	if err := yaml.Unmarshal(content, &f); err != nil {
		return nil, fmt.Errorf("not a map_server file: %w", err)
	}
	f.Mode, f.Negate = strings.ToLower(cmp.Or(f.Mode, "trinary")), strings.ToLower(f.Negate)
	switch {
	case f.Image == "":
		return nil, errors.New("image is missing")
	case !(f.Resolution > 0) || math.IsInf(f.Resolution, 0):
		return nil, errors.New("resolution must be a positive number of metres")
	case len(f.Origin) != 3:
		return nil, errors.New("origin must be [x, y, yaw]")
	case f.Free == nil || f.Occupied == nil || !(0 <= *f.Free && *f.Free <= *f.Occupied && *f.Occupied <= 1):
		return nil, errors.New("free_thresh and occupied_thresh must be given, in that order of size, between 0 and 1")
	case !slices.Contains([]string{"trinary", "scale", "raw"}, f.Mode):
		return nil, fmt.Errorf("mode is %.40q, not trinary, scale or raw", f.Mode)
	case !slices.Contains([]string{"", "0", "1", "false", "true"}, f.Negate):
		return nil, fmt.Errorf("negate is %.40q, not 0 or 1", f.Negate)
	}
	return &f, nil
}

func decodeImage(raw []byte) (image.Image, error) {
	if bytes.HasPrefix(raw, []byte("P2")) || bytes.HasPrefix(raw, []byte("P5")) {
		return decodePGM(raw)
	}
	config, _, err := image.DecodeConfig(bytes.NewReader(raw))
	if err != nil {
		return nil, fmt.Errorf("not a PGM, PNG, BMP or JPEG image: %w", err)
	}
	if err := checkImageSize(config.Width, config.Height); err != nil {
		return nil, err
	}
	picture, _, err := image.Decode(bytes.NewReader(raw))
	return picture, err
}

func checkImageSize(width, height int) error {
	if width <= 0 || height <= 0 || width > maxMapCells/height {
		return fmt.Errorf("the image is %d by %d; a map has from 1 to %d cells", width, height, maxMapCells)
	}
	return nil
}

func (f *mapFile) classify(picture image.Image) *Map {
	bounds := picture.Bounds()
	m := &Map{ImagePath: f.Image, cells: make([]int8, 0, bounds.Dx()*bounds.Dy()), grid: travel.Grid{
		Width: bounds.Dx(), Height: bounds.Dy(), Resolution: f.Resolution,
		Origin: op.Point{X: f.Origin[0], Y: f.Origin[1]}, Yaw: f.Origin[2],
	}}
	var last color.Color
	var cell int8
	for y := bounds.Max.Y - 1; y >= bounds.Min.Y; y-- { // the image's top row has the highest y
		for x := bounds.Min.X; x < bounds.Max.X; x++ {
			if pixel := picture.At(x, y); pixel != last {
				last, cell = pixel, f.cell(pixel)
			}
			m.cells = append(m.cells, cell)
		}
	}
	return m
}

// cell follows nav2_map_server's map_io.cpp.
func (f *mapFile) cell(pixel color.Color) int8 {
	r, g, b, a := pixel.RGBA()
	shade := float64(r+g+b) / (3 * math.MaxUint16)
	occupancy := 1 - shade
	if f.Negate == "1" || f.Negate == "true" {
		occupancy = shade
	}
	switch raw := math.Round(shade * 255); {
	case a < math.MaxUint16, f.Mode == "raw" && raw > occupiedCell:
		return unknownCell
	case f.Mode == "raw":
		return int8(raw)
	case occupancy >= *f.Occupied:
		return occupiedCell
	case occupancy <= *f.Free:
		return 0
	case f.Mode == "scale":
		return int8(math.Round((occupancy - *f.Free) / (*f.Occupied - *f.Free) * occupiedCell))
	}
	return unknownCell
}
