package text

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
)

// UnmarshalJSON is [json.Unmarshal] within [MaxNesting], with errors that name the file and the line.
func UnmarshalJSON(name string, text []byte, into any) error {
	if offset := tooDeep(text); offset >= 0 {
		return fmt.Errorf("%s: line %d: nested deeper than the limit of %d levels", name, LineAt(text, offset), MaxNesting)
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

// tooDeep is the offset of the first bracket past the limit, or -1.
func tooDeep(text []byte) int64 {
	depth, quoted := 0, false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '"':
			quoted = !quoted
		case quoted:
			if c == '\\' {
				i++
			}
		case c == '[' || c == '{':
			if depth++; depth > MaxNesting {
				return int64(i)
			}
		case c == ']' || c == '}':
			depth--
		}
	}
	return -1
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
