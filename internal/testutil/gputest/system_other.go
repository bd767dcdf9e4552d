//go:build !linux

package gputest

// captureCOutput leaves validation messages on the console.
func captureCOutput(string) error { return nil }
