package emit

// group is the keys that share one value.
type group[K any, V comparable] struct {
	value V
	keys  []K
}

// groupBy groups the keys of a list by their values, in the order that the values first appear.
func groupBy[E, K any, V comparable](list []E, split func(E) (K, V)) []group[K, V] {
	var groups []group[K, V]
	index := map[V]int{}
	for _, element := range list {
		key, value := split(element)
		if _, ok := index[value]; !ok {
			index[value] = len(groups)
			groups = append(groups, group[K, V]{value: value})
		}
		groups[index[value]].keys = append(groups[index[value]].keys, key)
	}
	return groups
}
