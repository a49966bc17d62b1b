package report

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/record"
	"github.com/orienteer/orienteer/planner/op"
)

// The page's behaviour is tested in a browser, under tests/report.
func TestUsersTextCannotOpenOrCloseAnElement(t *testing.T) {
	const hostile = "</script><!--<script>alert(1)</script>"
	mission := &record.Mission{Header: record.Header{Unit: hostile}, Entries: []record.Entry{{Note: hostile}, {Visit: &record.Visit{ID: hostile}}}}
	page, err := Page{
		Title: hostile, Subtitle: hostile, Settings: hostile,
		Runs: []Run{{Name: hostile, Mission: mission, Fault: hostile}}, Comparison: []Row{{Name: hostile}},
	}.HTML()
	require.NoError(t, err)
	assert.Equal(t, 2, strings.Count(string(page), "<script"), "the data and the code")
	assert.Equal(t, 2, strings.Count(string(page), "</script"))
	assert.NotContains(t, string(page), "<!--")
}

func TestThePictureShowsTheSitesAsTheyEnded(t *testing.T) {
	missions, err := record.ReadFile("../record/testdata/v1.jsonl")
	require.NoError(t, err)
	picture := finalPicture(missions[0])
	assert.Equal(t, []op.Site{
		{ID: "A", Position: op.Point{X: 100}, Reward: 5},
		{ID: "Bøje 1", Position: op.Point{Y: 100}, Reward: 30, Required: true},
	}, picture.Sites)
	assert.Equal(t, []int{0}, picture.Visited)
	assert.Equal(t, []op.Point{{}, {X: 100}}, picture.Track)
	assert.Len(t, picture.Chart.Shores, 1)
}
