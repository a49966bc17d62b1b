package cli

import (
	"strconv"
	"strings"
)

// parseShard reads the I/N of --shard. It gives zeros if the flag is empty.
func parseShard(shard string) (index, count int, err error) {
	if shard == "" {
		return 0, 0, nil
	}
	before, after, _ := strings.Cut(shard, "/")
	index, _ = strconv.Atoi(before)
	if count, _ = strconv.Atoi(after); index < 1 || index > count || count > maxMissions {
		return 0, 0, usageErrorf("--shard %s is not I/N, with I from 1 to N", shard)
	}
	return index, count, nil
}
