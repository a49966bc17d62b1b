package report

import (
	"encoding/json"
	"fmt"
	"net/http"
	"strconv"
	"sync"

	"github.com/orienteer/orienteer/internal/record"
)

// live serves the report of a recording's last mission, and what has been added to it.
type live struct {
	turn     sync.Mutex
	follower record.Follower
	page     func(*record.Mission) Page
}

// Live is a handler of GET / and GET /news, and of nothing else. The recording must have begun.
func Live(path string, page func(*record.Mission) Page) (http.Handler, error) {
	l := &live{follower: record.Follower{Path: path}, page: page}
	if _, err := l.follower.Missions(); err != nil {
		return nil, err
	}
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", l.answer("text/html; charset=utf-8", l.whole))
	mux.HandleFunc("GET /news", l.answer("application/json", l.news))
	return mux, nil
}

// reading is the mission as the file now has it.
type reading struct {
	*record.Mission
	name  string // tells it from any other that the file has held
	fault error
}

func (l *live) answer(kind string, render func(reading, *http.Request) ([]byte, error)) http.HandlerFunc {
	// A slow client must not keep the others from the recording.
	locked := func(r *http.Request) ([]byte, error) {
		l.turn.Lock()
		defer l.turn.Unlock()
		missions, fault := l.follower.Missions()
		last := missions[len(missions)-1]
		return render(reading{last, fmt.Sprint(len(missions), last.Header), fault}, r)
	}
	return func(w http.ResponseWriter, r *http.Request) {
		body, err := locked(r)
		if err != nil {
			http.Error(w, err.Error(), http.StatusInternalServerError)
			return
		}
		w.Header().Set("Content-Type", kind)
		w.Header().Set("Cache-Control", "no-store")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		_, _ = w.Write(body) // A client that has gone needs no answer.
	}
}

func (l *live) whole(now reading, _ *http.Request) ([]byte, error) {
	page := l.page(now.Mission)
	page.following = now.name
	return page.HTML()
}

// news is the entries from the one numbered "from". A page that has more than there are is told to start again.
func (l *live) news(now reading, r *http.Request) ([]byte, error) {
	news := map[string]any{}
	if from, err := strconv.Atoi(r.URL.Query().Get("from")); err == nil && from >= 0 && from <= len(now.Entries) {
		news = map[string]any{"mission": now.name, "entries": now.Entries[from:], "summary": now.Summary()}
	}
	if now.fault != nil {
		news["fault"] = now.fault.Error()
	}
	return json.Marshal(news)
}
