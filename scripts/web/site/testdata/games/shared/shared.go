// Package shared is not a main package, so a site excludes it.
package shared
