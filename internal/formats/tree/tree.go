// Package tree reads JSON, YAML and XML into one kind of tree, which keeps the order of keys,
// the line of each value, and numbers as they were written.
package tree

import (
	"fmt"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/text"
)

// Kind is the shape of a node.
type Kind uint8

// The kinds. An XML element is an Object whose children are its attributes and its elements.
const (
	Scalar Kind = iota
	List
	Object
)

// Node is a value. Its methods may be called on nil, which stands for a value that is absent.
type Node struct {
	Key      string // under which it stands in an Object
	Text     string // empty for null
	Children []Node
	Line     int32
	Kind     Kind
	Quoted   bool // it is text, even if it looks like a number
}

// Get follows keys, in any case, and returns nil if one is missing.
func (n *Node) Get(keys ...string) *Node {
	if n == nil || len(keys) == 0 {
		return n
	}
	for i := range n.Children {
		if strings.EqualFold(n.Children[i].Key, keys[0]) {
			return n.Children[i].Get(keys[1:]...)
		}
	}
	return nil
}

// At is a child by its number from 0, or nil.
func (n *Node) At(i int) *Node {
	if i >= len(n.Items()) {
		return nil
	}
	return &n.Children[i]
}

// Items are the node's children.
func (n *Node) Items() []Node {
	if n == nil {
		return nil
	}
	return n.Children
}

// Value is the node's text without the blanks round it.
func (n *Node) Value() string {
	if n == nil {
		return ""
	}
	return strings.TrimSpace(n.Text)
}

// Find lists the descendants that have a key, in the order of the file. It does not look inside them.
func (n *Node) Find(key string) []*Node {
	var found []*Node
	for i := range n.Items() {
		if child := &n.Children[i]; strings.EqualFold(child.Key, key) {
			found = append(found, child)
		} else {
			found = append(found, child.Find(key)...)
		}
	}
	return found
}

// maxNodes allows ten values for each site of the longest list.
const maxNodes = 10 * text.MaxSites

// checkSize refuses a file by counts that are known before it is parsed, which takes long and needs much memory.
func checkSize(values, records int) error {
	switch {
	case records > text.MaxSites:
		return fmt.Errorf("more than the limit of %d records", text.MaxSites)
	case values > maxNodes:
		return fmt.Errorf("more than the limit of %d values", maxNodes)
	}
	return nil
}

// census holds a tree to the limits as it grows.
type census struct{ nodes int }

func (c *census) count(line, depth int) error {
	if depth > text.MaxNesting {
		return fmt.Errorf("line %d: nested deeper than the limit of %d levels", line, text.MaxNesting)
	}
	if c.nodes++; c.nodes > maxNodes {
		return fmt.Errorf("line %d: more than the limit of %d values", line, maxNodes)
	}
	return nil
}
