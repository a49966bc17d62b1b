package tree

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type parser func(string, []byte) (*Node, error)

func TestEachSyntaxKeepsLinesAndSpelling(t *testing.T) {
	for text, parse := range map[string]parser{
		"{\"site\":\n {\"id\": 1.10, \"name\": \"a\\u0026b\"}}":                  ParseJSON,
		"site:\n  id: 1.10\n  <<: {id: 2, name: a&b}":                            ParseYAML,
		"<r xmlns:n='u'>\n<n:site id='1.10'><name> a&amp;b </name></n:site></r>": ParseXML,
	} {
		root, err := parse("f", []byte(text))
		require.NoError(t, err, text)
		assert.Equal(t, "1.10", root.Get("Site", "ID").Value(), text)
		assert.Equal(t, "a&b", root.Find("name")[0].Value(), text)
		assert.EqualValues(t, 2, root.Get("site", "id").Line, text)
		assert.Nil(t, root.Get("site", "none", "deeper").At(3))
	}
}

func TestJSONLinesAreAList(t *testing.T) {
	root, err := ParseJSON("f", []byte("{\"a\": 1}\n\n{\"a\": 2}\n"))
	require.NoError(t, err)
	assert.Equal(t, "2", root.At(1).Get("a").Value())
	assert.EqualValues(t, 3, root.At(1).Line)
}

func TestLimitsAndDamageAreRefused(t *testing.T) {
	laughs := "a0: &a0 [x, x, x, x]\n"
	for i := 1; i < 20; i++ {
		laughs += fmt.Sprintf("a%d: &a%[1]d [*a%d, *a%[2]d, *a%[2]d, *a%[2]d]\n", i, i-1)
	}
	deep := strings.Repeat("[", 200) + strings.Repeat("]", 200)
	for _, c := range []struct {
		parse      parser
		text, want string
	}{
		{ParseJSON, deep, "nested deeper than the limit"},
		{ParseYAML, deep, "nested deeper than the limit"},
		{ParseXML, strings.Repeat("<a>", 200), "nested deeper than the limit"},
		{ParseYAML, laughs, "aliases expand to more than the limit"},
		{ParseYAML, "a: 1\n---\nb: 2", "line 2: a second YAML document"},
		{ParseYAML, "a:\n\t- 1", "spaces, not tabs"},
		{ParseXML, "<a>\n<b>", "line 2: unexpected EOF"},
		{ParseXML, `<!DOCTYPE a [<!ENTITY e "text">]><a>&e;</a>`, "invalid character entity &e;"},
	} {
		_, err := c.parse("f", []byte(c.text))
		assert.ErrorContains(t, err, c.want)
	}
}

// Our walk must see the same values as encoding/json does.
func FuzzJSON(f *testing.F) {
	f.Add(`{"a": [1, -2.5e3, true, null, {"b\"": "c\\"}], "d": {}}`)
	f.Fuzz(func(t *testing.T, text string) {
		text = strings.ToValidUTF8(text, "?")
		root, err := ParseJSON("f", []byte(text))
		if err != nil || !json.Valid([]byte(text)) {
			return
		}
		decoder := json.NewDecoder(strings.NewReader(text))
		decoder.UseNumber()
		var want []string
		for token, err := decoder.Token(); err == nil; token, err = decoder.Token() {
			if token == nil {
				token = ""
			}
			want = append(want, fmt.Sprint(token))
		}
		assert.Equal(t, want, tokens(root))
	})
}

func tokens(n *Node) []string {
	if n.Kind == Scalar {
		return []string{n.Text}
	}
	brackets := map[Kind]string{List: "[]", Object: "{}"}[n.Kind]
	all := []string{brackets[:1]}
	for _, child := range n.Children {
		if n.Kind == Object {
			all = append(all, child.Key)
		}
		all = append(all, tokens(&child)...)
	}
	return append(all, brackets[1:])
}
