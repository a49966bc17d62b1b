package tree

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/text"
)

// ParseJSON reads one value. A file with an object on each line is read as a list.
func ParseJSON(name string, content []byte) (*Node, error) {
	if err := checkSize(0, bytes.Count(content, []byte("}\n{"))); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	content = joinLines(content)
	if err := text.UnmarshalJSON(name, content, &ignored{}, func(size text.JSONSize) error { return checkSize(size.Commas, size.Longest) }); err != nil {
		return nil, err
	}
	w := jsonWalker{rest: string(content), line: 1}
	root, err := w.value()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return &root, nil
}

// ignored lets encoding/json check the syntax without building anything.
type ignored struct{}

func (ignored) UnmarshalJSON([]byte) error { return nil }

func joinLines(content []byte) []byte {
	first, rest, _ := bytes.Cut(content, []byte("\n"))
	if !bytes.HasPrefix(bytes.TrimSpace(rest), []byte("{")) || !json.Valid(first) {
		return content
	}
	joined := append([]byte("["), first...)
	for line := range bytes.SplitSeq(rest, []byte("\n")) {
		if len(bytes.TrimSpace(line)) > 0 {
			joined = append(joined, ',')
		}
		joined = append(append(joined, '\n'), line...)
	}
	return append(joined, ']')
}

// jsonWalker takes apart text that is known to be valid. It shares the text's memory,
// where json.Decoder would allocate for each token.
type jsonWalker struct {
	census
	rest string
	line int
}

// peek passes over blanks and punctuation, and returns the first byte of the next token.
func (w *jsonWalker) peek() byte {
	next := strings.TrimLeft(w.rest, " \t\r\n,:")
	w.line += strings.Count(w.rest[:len(w.rest)-len(next)], "\n")
	w.rest = next
	return next[0]
}

func (w *jsonWalker) value() (Node, error) {
	first := w.peek()
	node := Node{Line: int32(w.line)}
	err := w.count(w.line, 0)
	if err != nil {
		return node, err
	}
	switch first {
	case '"':
		node.Text, node.Quoted = w.quoted(), true
	case '[':
		node.Kind = List
		err = w.children(&node)
	case '{':
		node.Kind = Object
		err = w.children(&node)
	default:
		end := strings.IndexAny(w.rest, " \t\r\n,]}")
		if end < 0 {
			end = len(w.rest)
		}
		if first != 'n' {
			node.Text = w.rest[:end]
		}
		w.rest = w.rest[end:]
	}
	return node, err
}

func (w *jsonWalker) children(node *Node) error {
	w.rest = w.rest[1:]
	for next := w.peek(); next != ']' && next != '}'; next = w.peek() {
		key := ""
		if node.Kind == Object {
			key = w.quoted()
		}
		child, err := w.value()
		if err != nil {
			return err
		}
		child.Key = key
		node.Children = append(node.Children, child)
	}
	w.rest = w.rest[1:]
	return nil
}

func (w *jsonWalker) quoted() string {
	end := 1
	for ; w.rest[end] != '"'; end++ {
		if w.rest[end] == '\\' {
			end++
		}
	}
	token := w.rest[:end+1]
	w.rest = w.rest[end+1:]
	if !strings.Contains(token, `\`) {
		return token[1:end]
	}
	var unescaped string
	_ = json.Unmarshal([]byte(token), &unescaped) // the token is valid
	return unescaped
}
