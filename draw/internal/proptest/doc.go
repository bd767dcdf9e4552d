// Package proptest holds property-based tests of package draw. Each test generates
// seeded random programs from the public API, runs each in two ways that must agree,
// and shrinks a failing program before printing it.
//
//	go test ./draw/internal/proptest -programs 100 -seed 1000
package proptest
