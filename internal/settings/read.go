package settings

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
)

const (
	maxFileSize   = 1 << 20
	parametersKey = "ros__parameters"
	defaultNode   = "/orienteer"
)

var octal = regexp.MustCompile(`^[-+]?0+[1-7][0-7]`)

// File is what a parameter file says to one node.
type File struct {
	Values   map[string]any // each checked by itself; for [Settings.Apply]
	Warnings []string
}

// ReadFile reads a ROS 2 parameter file as the node of that name would.
// With no name, it takes the one node called orienteer in any namespace, or the only node there is.
func ReadFile(name, node string) (File, error) {
	f, err := os.Open(name) //nolint:gosec // The user names the file.
	if err != nil {
		return File{}, err
	}
	defer f.Close()
	data, err := io.ReadAll(io.LimitReader(f, maxFileSize+1))
	if err != nil {
		return File{}, err
	}
	file, err := Parse(data, node)
	if err != nil {
		return File{}, fmt.Errorf("%s: %w", name, err)
	}
	for i, warning := range file.Warnings {
		file.Warnings[i] = name + ": " + warning
	}
	return file, nil
}

// Parse is [ReadFile] for a file's content.
func Parse(data []byte, node string) (File, error) {
	root, err := parseYAML(data)
	if err != nil {
		return File{}, err
	}
	file := File{Values: map[string]any{}}
	if !hasSections(root) {
		if len(root.Content) > 0 {
			file.Warnings = []string{"the node will load this file only with its settings under `/**:` and `ros__parameters:`"}
		}
		return file, file.add(section{defaultNode, root})
	}
	sections, err := findSections("", root)
	if err != nil {
		return File{}, err
	}
	if sections, err = sectionsFor(node, sections); err != nil {
		return File{}, err
	}
	for _, s := range sections {
		if err := file.add(s); err != nil {
			return File{}, err
		}
	}
	return file, nil
}

func parseYAML(data []byte) (*yaml.Node, error) {
	if len(data) > maxFileSize {
		return nil, fmt.Errorf("a parameter file may have at most %d bytes", maxFileSize)
	}
	root := &yaml.Node{Kind: yaml.MappingNode}
	for decoder := yaml.NewDecoder(bytes.NewReader(data)); ; {
		var document yaml.Node
		switch err := decoder.Decode(&document); {
		case errors.Is(err, io.EOF):
			return root, nil
		case err != nil:
			return nil, err
		case document.Content[0].Kind == yaml.MappingNode:
			root.Content = append(root.Content, document.Content[0].Content...)
		case document.Content[0].Tag != "!!null":
			return nil, fmt.Errorf("line %d: a parameter file is a mapping of node names", document.Line)
		}
	}
}

// section is the parameters under one node name, which may hold wildcards.
type section struct {
	pattern    string
	parameters *yaml.Node
}

func hasSections(root *yaml.Node) bool {
	return slices.ContainsFunc(root.Content, func(n *yaml.Node) bool { return n.Kind == yaml.MappingNode })
}

func findSections(prefix string, mapping *yaml.Node) ([]section, error) {
	var sections []section
	for pair := range slices.Chunk(mapping.Content, 2) {
		key, value := pair[0], pair[1]
		switch {
		case key.Value == parametersKey && prefix == "":
			return nil, fmt.Errorf("line %d: %s must be under a node's name, or /**", key.Line, parametersKey)
		case key.Value == parametersKey && (value.Kind == yaml.MappingNode || value.Tag == "!!null"):
			sections = append(sections, section{prefix, value})
		case value.Kind == yaml.MappingNode:
			inner, err := findSections(prefix+"/"+strings.Trim(key.Value, "/"), value)
			if err != nil {
				return nil, err
			}
			sections = append(sections, inner...)
		default:
			return nil, fmt.Errorf("line %d: %s is not under %s (with two underscores)", key.Line, quote(key.Value), parametersKey)
		}
	}
	return sections, nil
}

// sectionsFor keeps the sections that apply to a node. As in rclcpp, the later wins, however specific the earlier.
func sectionsFor(node string, sections []section) ([]section, error) {
	var named, planners []string
	for _, s := range sections {
		if !slices.Contains(named, s.pattern) && !strings.HasSuffix(s.pattern, "*") {
			named = append(named, s.pattern)
			if "/"+path.Base(s.pattern) == defaultNode {
				planners = append(planners, s.pattern)
			}
		}
	}
	if node == "" {
		switch planners = preferExact(planners); {
		case len(planners) == 1:
			node = planners[0]
		case len(planners) > 1:
			return nil, fmt.Errorf("it has sections for %s; choose one with --node", strings.Join(planners, " and "))
		case len(sections) == 1:
			node = sections[0].pattern
		default:
			node = defaultNode
		}
	}
	node = "/" + strings.TrimPrefix(node, "/")
	sections = slices.DeleteFunc(sections, func(s section) bool { return !Matches(s.pattern, node) })
	if len(sections) == 0 {
		return nil, fmt.Errorf("no section is for the node %s; name the node with --node", node)
	}
	return sections, nil
}

// preferExact drops the patterns with wildcards, unless there are no others; then the last will do.
func preferExact(patterns []string) []string {
	exact := slices.DeleteFunc(slices.Clone(patterns), func(p string) bool { return strings.Contains(p, "*") })
	if len(exact) == 0 && len(patterns) > 0 {
		return patterns[len(patterns)-1:]
	}
	return exact
}

// Matches says whether a section's name covers a node's fully qualified name.
// `/*` stands for one part of the name and `/**` for any number, as in rclcpp's parameter_map.cpp.
func Matches(pattern, node string) bool {
	pattern = regexp.QuoteMeta("/" + strings.TrimPrefix(pattern, "/"))
	pattern = strings.NewReplacer(`/\*\*`, `(/[^/]+)*`, `/\*`, `/[^/]+`).Replace(pattern)
	matched, err := regexp.MatchString("^"+pattern+"$", node)
	return err == nil && matched
}

func (f *File) add(s section) error {
	lines := map[string]int{}
	for pair := range slices.Chunk(s.parameters.Content, 2) {
		key, name := pair[0], pair[0].Value
		if first, twice := lines[name]; twice {
			return fmt.Errorf("line %d: %s is already set on line %d", key.Line, quote(name), first)
		}
		lines[name] = key.Line
		row, err := Lookup(name)
		switch {
		case strings.HasPrefix(name, "qos_overrides"):
			continue
		case err != nil && strings.HasSuffix(s.pattern, "*") && !Misspelt(name):
			f.Warnings = append(f.Warnings, fmt.Sprintf("line %d: ignored, in case it is for another node: %v", key.Line, err))
			continue
		case err != nil:
			return fmt.Errorf("line %d: %w", key.Line, err)
		}
		value, err := row.Decode(pair[1])
		if err != nil {
			return fmt.Errorf("line %d: %s: %w", key.Line, name, err)
		}
		f.Values[name] = value
		if mixesTypes(pair[1]) {
			f.Warnings = append(f.Warnings, fmt.Sprintf("line %d: %s: the node will load this list only if all its numbers have a decimal point, or none", key.Line, name))
		}
	}
	return nil
}

// Decode reads the setting's value from YAML, for [Settings.Apply].
func (row Setting) Decode(n *yaml.Node) (any, error) {
	var value any
	switch {
	case n.Kind == yaml.MappingNode || slices.ContainsFunc(n.Content, func(item *yaml.Node) bool { return item.Kind != yaml.ScalarNode }):
		return nil, errors.New("it takes a value or a plain list, with nothing nested")
	case n.Kind == yaml.AliasNode:
		return nil, errors.New("ROS 2 parameter files cannot use YAML aliases")
	}
	for _, item := range append([]*yaml.Node{n}, n.Content...) {
		if item.Tag == "!!int" && octal.MatchString(item.Value) {
			return nil, fmt.Errorf("%s would be read as octal; drop the leading zero", item.Value)
		}
	}
	if row.Type == Time && n.Tag == "!!timestamp" { // YAML would take a date without a zone to be in UTC
		value = n.Value
	} else if err := n.Decode(&value); err != nil {
		return nil, err
	}
	return value, row.field.set(&Settings{}, value)
}

func mixesTypes(list *yaml.Node) bool {
	return slices.ContainsFunc(list.Content, func(item *yaml.Node) bool { return item.Tag != list.Content[0].Tag })
}
