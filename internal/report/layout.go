package report

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"strings"
)

//go:embed assets
var assets embed.FS

// layout is a page's files among the assets. Its scripts share one scope, in their order.
type layout struct {
	html            string
	styles, scripts []string
	fetches         bool // from its own server
}

// render fills in a page. Users' text reaches it only as escaped text or as JSON, and its
// content security policy lets nothing run or load but its own script and style.
func (l layout) render(page, data any) ([]byte, error) {
	parsed, err := template.ParseFS(assets, "assets/"+l.html, "assets/parts.html")
	if err != nil {
		return nil, err
	}
	script, err := join(l.scripts...)
	if err != nil {
		return nil, err
	}
	style, err := join(l.styles...)
	if err != nil {
		return nil, err
	}
	policy := fmt.Sprintf("default-src 'none'; img-src data:; script-src %s; style-src %s", hash(script), hash(style))
	if l.fetches {
		policy += "; connect-src 'self'"
	}
	var out bytes.Buffer
	err = parsed.Execute(&out, map[string]any{
		"Page": page, "Data": data, "Policy": policy,
		"Script": template.JS(script), //nolint:gosec // Our own embedded file.
		"Style":  template.CSS(style), //nolint:gosec // Our own embedded file.
	})
	return out.Bytes(), err
}

func join(names ...string) (string, error) {
	var all strings.Builder
	for _, name := range names {
		text, err := assets.ReadFile("assets/" + name)
		if err != nil {
			return "", err
		}
		all.Write(text)
	}
	// A browser hashes the text with its line ends made plain, whatever the checkout gave us.
	return strings.ReplaceAll(all.String(), "\r\n", "\n"), nil
}

func hash(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
