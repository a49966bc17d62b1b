package tree

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"iter"
	"regexp"
	"strings"
)

// ParseXML reads the root element of text that is already UTF-8. Names lose their namespaces.
// Entities that the file itself defines are refused.
func ParseXML(name string, content []byte) (*Node, error) {
	count := func(s string) int { return bytes.Count(content, []byte(s)) }
	if err := checkSize(count("<")-count("</")+count(`="`), max(count("<wpt"), count("<rtept"), count("<Placemark"))); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	w := xmlWalker{decoder: xml.NewDecoder(bytes.NewReader(content))}
	w.decoder.Entity = xml.HTMLEntity
	w.decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	var document Node
	if err := w.fill(&document, 0); !errors.Is(err, io.EOF) {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if len(document.Children) != 1 {
		return nil, fmt.Errorf("%s: XML has one root element, but here are %d", name, len(document.Children))
	}
	return document.At(0), nil
}

type xmlWalker struct {
	census
	decoder *xml.Decoder
}

// fill reads an element's content, up to its end tag.
func (w *xmlWalker) fill(node *Node, depth int) error {
	var content []byte
	for {
		token, err := w.decoder.Token()
		if err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.CharData:
			content = append(content, token...)
		case xml.EndElement:
			node.Text = string(bytes.TrimSpace(content))
			return nil
		case xml.StartElement:
			child, err := w.element(token, depth+1)
			if err != nil {
				return err
			}
			node.Children = append(node.Children, child)
		}
	}
}

func (w *xmlWalker) element(start xml.StartElement, depth int) (Node, error) {
	line, _ := w.decoder.InputPos()
	node := Node{Key: start.Name.Local, Line: int32(line), Kind: Object}
	w.nodes += len(start.Attr)
	if err := w.count(line, depth); err != nil {
		return node, err
	}
	for _, attribute := range start.Attr {
		node.Children = append(node.Children, Node{Key: attribute.Name.Local, Text: attribute.Value, Line: node.Line})
	}
	err := w.fill(&node, depth)
	return node, err
}

// looseComma is forbidden by the KML standard, but common.
var looseComma = regexp.MustCompile(`\s+,\s*|,\s+`)

// Tuples yields each "longitude,latitude,altitude" of a KML geometry.
func Tuples(geometry *Node) iter.Seq[string] {
	coordinates := geometry.Get("coordinates").Value()
	if strings.Contains(coordinates, ", ") || strings.Contains(coordinates, " ,") || strings.Contains(coordinates, ",\n") || strings.Contains(coordinates, ",\t") {
		coordinates = looseComma.ReplaceAllString(coordinates, ",")
	}
	return strings.FieldsSeq(coordinates)
}
