module github.com/onepass/onepass

go 1.26.0

require (
	github.com/ebitengine/purego v0.11.3
	github.com/go-text/typesetting v0.3.5
	github.com/molecule-man/go-brrr v1.3.1
	golang.org/x/image v0.48.0
	golang.org/x/text v0.45.0
)

require golang.org/x/sys v0.50.0 // indirect
