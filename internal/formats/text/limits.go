package text

// The limits on input. Each is far above what a survey needs, and is there so that a wrong
// or damaged file gets a quick refusal instead of the machine's memory.
const (
	MaxFileSize     = 256 << 20  // bytes in one file
	MaxUnzippedSize = 256 << 20  // bytes that an xlsx or kmz file unpacks to
	MaxYAMLSize     = 32 << 20   // bytes of YAML, whose parser needs some fifty times as much memory
	MaxSites        = 1_000_000  // sites in one list
	MaxVertices     = 5_000_000  // vertices in one chart
	MaxRows         = 5_000_000  // rows in one table
	MaxCells        = 30_000_000 // cells in one table
	MaxNesting      = 100        // levels of JSON, YAML or XML
)
