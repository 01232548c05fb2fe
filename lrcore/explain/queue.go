package explain

// priorityQueue yields the value of the lowest priority, and of equals the last that was pushed.
// Priorities are small numbers, so each has a bucket.
type priorityQueue[T any] struct {
	buckets       [][]T
	lowest, count int
}

// Len returns the number of values that wait.
func (q *priorityQueue[T]) Len() int { return q.count }

func (q *priorityQueue[T]) push(value T, priority int) {
	for len(q.buckets) <= priority {
		q.buckets = append(q.buckets, nil)
	}
	q.buckets[priority] = append(q.buckets[priority], value)
	q.lowest = min(q.lowest, priority)
	q.count++
}

func (q *priorityQueue[T]) pop() (value T, priority int) {
	for len(q.buckets[q.lowest]) == 0 {
		q.lowest++
	}
	bucket := q.buckets[q.lowest]
	q.buckets[q.lowest] = bucket[:len(bucket)-1]
	q.count--
	return bucket[len(bucket)-1], q.lowest
}
