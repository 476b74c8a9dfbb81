package report

import "strings"

// catalog numbers names in the order of their first use and keeps an item for each.
type catalog[T any] struct {
	numbers map[string]int
	names   []string
	items   []T
}

func (c *catalog[T]) number(name string) int {
	if n, known := c.numbers[name]; known {
		return n
	}
	if c.numbers == nil {
		c.numbers = map[string]int{}
	}
	name = strings.Clone(name) // or it would keep its whole line alive
	n := len(c.names)
	c.numbers[name] = n
	c.names = append(c.names, name)
	c.items = extend(c.items, n+1)
	return n
}
