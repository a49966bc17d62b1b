package settings

import (
	"bytes"
	"slices"

	"go.yaml.in/yaml/v3"
)

// Rewrite is a parameter file in which the named settings have the values that they have in s.
// Its comments, its other settings and its other nodes' sections stay. The node is as for [ReadFile].
func (s Settings) Rewrite(data []byte, node string, names ...string) ([]byte, error) {
	root, err := parseYAML(data)
	if err != nil {
		return nil, err
	}
	if !hasSections(root) {
		root = &yaml.Node{Kind: yaml.MappingNode, Content: []*yaml.Node{
			scalar("/**"), {Kind: yaml.MappingNode, Content: []*yaml.Node{scalar(parametersKey), root}},
		}}
	}
	sections, err := findSections("", root)
	if err != nil {
		return nil, err
	}
	if sections, err = sectionsFor(node, sections); err != nil {
		return nil, err
	}
	values, err := parseYAML(s.Marshal(append(slices.Clip(names), "settings_version")...))
	if err != nil {
		return nil, err
	}
	for pair := range slices.Chunk(values.Content[1].Content[1].Content, 2) {
		put(sections, pair[0], pair[1])
	}
	var out bytes.Buffer
	encoder := yaml.NewEncoder(&out)
	encoder.SetIndent(2)
	err = encoder.Encode(root)
	return out.Bytes(), err
}

func scalar(text string) *yaml.Node { return &yaml.Node{Kind: yaml.ScalarNode, Value: text} }

// put sets a value in the last section that has it, which is the one that counts, or else adds it to the last of all.
func put(sections []section, key, value *yaml.Node) {
	for _, s := range slices.Backward(sections) {
		for pair := range slices.Chunk(s.parameters.Content, 2) {
			if pair[0].Value == key.Value {
				value.LineComment = pair[1].LineComment
				pair[1] = value
				return
			}
		}
	}
	last := sections[len(sections)-1].parameters
	last.Kind, last.Tag, last.Content = yaml.MappingNode, "", append(last.Content, key, value)
}
