package tree

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"go.yaml.in/yaml/v3"

	"github.com/orienteer/orienteer/internal/formats/text"
)

// ParseYAML reads one document, with its aliases and merges expanded.
func ParseYAML(name string, content []byte) (*Node, error) {
	if len(content) > text.MaxYAMLSize {
		return nil, fmt.Errorf("%s: larger than the limit of %d MiB for YAML; use CSV or JSON", name, text.MaxYAMLSize>>20)
	}
	if err := checkSize(measureYAML(content)); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	var root Node
	// Aliases may repeat much of a file, but not multiply it without end.
	c := yamlConverter{room: 100_000 + 10*len(content)}
	for decoder := yaml.NewDecoder(bytes.NewReader(content)); ; {
		var document yaml.Node
		err := decoder.Decode(&document)
		if errors.Is(err, io.EOF) {
			return &root, nil
		}
		if err != nil && bytes.Contains(content, []byte("\n\t")) {
			return nil, fmt.Errorf("%s: %w (YAML is indented with spaces, not tabs)", name, err)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		if len(document.Content) == 0 || document.Content[0].Tag == "!!null" {
			continue
		}
		if root.Line > 0 {
			return nil, fmt.Errorf("%s: line %d: a second YAML document begins; keep one", name, document.Line)
		}
		if root, err = c.convert(document.Content[0], 1); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
	}
}

// measureYAML estimates the values by their punctuation, and the records by the most lines or mappings that stand side by side.
func measureYAML(content []byte) (values, records int) {
	var siblings []int // by indentation
	for line := range bytes.Lines(content) {
		rest := bytes.TrimLeft(line, " ")
		if len(rest) == 0 || rest[0] == '#' || rest[0] == '\n' {
			continue
		}
		values += 1 + bytes.Count(rest, []byte(","))
		indent := len(line) - len(rest)
		siblings = append(siblings, make([]int, max(0, indent+1-len(siblings)))...)[:indent+1]
		siblings[indent]++
		const others = 100 // keys that may stand beside a list
		records = max(records, siblings[indent]-others)
	}
	return values, max(records, bytes.Count(content, []byte("{"))-bytes.Count(content, []byte(": {")))
}

type yamlConverter struct {
	census
	room int
}

func (c *yamlConverter) convert(from *yaml.Node, depth int) (Node, error) {
	node := Node{Line: int32(from.Line)}
	if err := c.count(from.Line, depth); err != nil {
		return node, err
	}
	if c.nodes > c.room {
		return node, fmt.Errorf("line %d: aliases expand to more than the limit of %d values", from.Line, c.room)
	}
	switch from.Kind {
	case yaml.AliasNode:
		return c.convert(from.Alias, depth+1)
	case yaml.MappingNode:
		return c.mapping(from, depth)
	case yaml.SequenceNode:
		node.Kind = List
		for _, item := range from.Content {
			child, err := c.convert(item, depth+1)
			if err != nil {
				return node, err
			}
			node.Children = append(node.Children, child)
		}
	default:
		if from.Tag != "!!null" {
			node.Text, node.Quoted = from.Value, from.Style&(yaml.SingleQuotedStyle|yaml.DoubleQuotedStyle) != 0
		}
	}
	return node, nil
}

func (c *yamlConverter) mapping(from *yaml.Node, depth int) (Node, error) {
	node := Node{Line: int32(from.Line), Kind: Object}
	var merged []Node
	for i := 0; i+1 < len(from.Content); i += 2 {
		child, err := c.convert(from.Content[i+1], depth+1)
		switch {
		case err != nil:
			return node, err
		case from.Content[i].Tag != "!!merge":
			child.Key = from.Content[i].Value
			node.Children = append(node.Children, child)
		case child.Kind == List:
			merged = append(merged, child.Children...)
		default:
			merged = append(merged, child)
		}
	}
	for _, source := range merged {
		for _, child := range source.Children {
			if node.Get(child.Key) == nil {
				node.Children = append(node.Children, child)
			}
		}
	}
	return node, nil
}
