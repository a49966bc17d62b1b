package text

import (
	"archive/zip"
	"fmt"
)

// The limits on input. Each is far above what a survey needs, and is there so that a wrong
// or damaged file gets a quick refusal instead of the machine's memory.
const (
	MaxFileSize     = 256 << 20  // bytes in one file
	MaxUnzippedSize = 256 << 20  // bytes that a zip file unpacks to
	MaxYAMLSize     = 32 << 20   // bytes of YAML, whose parser needs some fifty times as much memory
	MaxSites        = 1_000_000  // sites in one list
	MaxVehicles     = 100        // vehicles in one fleet
	MaxVertices     = 5_000_000  // vertices in one chart
	MaxRows         = 5_000_000  // rows in one table
	MaxCells        = 30_000_000 // cells in one table
	MaxNesting      = 100        // levels of JSON, YAML or XML
)

// CheckUnzipped goes by the sizes that an archive declares. archive/zip refuses an entry that unpacks to more.
func CheckUnzipped(entries []*zip.File) error {
	var size uint64
	for _, entry := range entries {
		if size += min(entry.UncompressedSize64, MaxUnzippedSize+1); size > MaxUnzippedSize {
			return fmt.Errorf("unzips to more than the limit of %d MiB", MaxUnzippedSize>>20)
		}
	}
	return nil
}
