package cli

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestABarePortIsOnLoopback(t *testing.T) {
	for given, want := range map[string]string{"8080": "127.0.0.1:8080", ":80": "127.0.0.1:80", "[::1]:1": "[::1]:1", "0.0.0.0:2": "0.0.0.0:2", "": "", "boat": "", "a:b:c": ""} {
		address, err := listenAddress(given)
		assert.Equal(t, want, address)
		assert.Equal(t, want == "", err != nil)
	}
}
