package tour

// queue holds the nodes beside which something has changed, and which a local search should
// therefore look at again.
type queue struct {
	waiting []int32
	queued  []bool
}

// Wake puts a node in the queue.
func (q *queue) Wake(u int32) {
	if !q.queued[u] {
		q.queued[u], q.waiting = true, append(q.waiting, u)
	}
}

// Pop takes a node of the ring from the queue. It passes over those that have left the ring
// since they were woken: a move made from their stale links would break it.
func (t *Tour) Pop() (u int32, ok bool) {
	for last := len(t.waiting) - 1; last >= 0; last-- {
		u, t.waiting = t.waiting[last], t.waiting[:last]
		if t.queued[u] = false; t.Nodes[u].State == On {
			return u, true
		}
	}
	return 0, false
}

// ClearQueue empties the queue.
func (q *queue) ClearQueue() {
	for _, u := range q.waiting {
		q.queued[u] = false
	}
	q.waiting = q.waiting[:0]
}
