//go:build !linux

package hugepage

func mapPages(int) []byte { return nil }
