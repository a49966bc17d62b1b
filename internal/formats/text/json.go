package text

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
)

// UnmarshalJSON is [json.Unmarshal] within [MaxNesting], with errors that name the file and the line.
// check may refuse the text by its size, before any time is spent on parsing it.
func UnmarshalJSON(name string, text []byte, into any, check func(JSONSize) error) error {
	size, tooDeep := measureJSON(text, check)
	if tooDeep >= 0 {
		return fmt.Errorf("%s: line %d: nested deeper than the limit of %d levels", name, LineAt(text, tooDeep), MaxNesting)
	}
	if err := check(size); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	err := json.Unmarshal(text, into)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("%s: line %d: not valid JSON: %w", name, LineAt(text, syntax.Offset-1), err)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("%s: line %d: %q should be %s, but a JSON %s stands there",
			name, LineAt(text, wrong.Offset-1), wrong.Field, jsonKind(wrong.Type), wrong.Value)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

// JSONSize is what one quick pass can count.
type JSONSize struct {
	Commas  int
	Leaves  int // lists that hold no list or object, such as positions
	Longest int // the most lists and objects that any one of them holds
}

// measureJSON also gives the offset of the first bracket that is too deep, or -1. It stops early once the size so far is refused.
func measureJSON(text []byte, check func(JSONSize) error) (size JSONSize, tooDeep int64) {
	var held [MaxNesting + 1]int
	depth, quoted := 0, false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '"':
			quoted = !quoted
		case quoted:
			if c == '\\' {
				i++
			}
		case c == ',':
			if size.Commas++; size.Commas%(1<<20) == 0 && check(size) != nil {
				return size, -1
			}
		case c == '[' || c == '{':
			held[depth]++
			size.Longest = max(size.Longest, held[depth])
			if depth++; depth > MaxNesting {
				return size, int64(i)
			}
			held[depth] = 0
		case (c == ']' || c == '}') && depth > 0:
			if c == ']' && held[depth] == 0 {
				size.Leaves++
			}
			depth--
		}
	}
	return size, -1
}

func jsonKind(t reflect.Type) string {
	switch t.Kind() {
	case reflect.Slice, reflect.Array:
		return "a list"
	case reflect.Struct, reflect.Map:
		return "an object"
	case reflect.String:
		return "text"
	case reflect.Bool:
		return "true or false"
	default:
		return "a number"
	}
}
