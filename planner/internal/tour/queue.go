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

// Pop takes a node from the queue.
func (q *queue) Pop() (u int32, ok bool) {
	last := len(q.waiting) - 1
	if last < 0 {
		return 0, false
	}
	u, q.waiting = q.waiting[last], q.waiting[:last]
	q.queued[u] = false
	return u, true
}

// ClearQueue empties the queue.
func (q *queue) ClearQueue() {
	for _, u := range q.waiting {
		q.queued[u] = false
	}
	q.waiting = q.waiting[:0]
}
