// Package msaa defines onepass's rules for attachments: which sample count a target
// gets, which store op a pass needs, and how much memory bandwidth those ops use. It is
// pure Go and needs no GPU.
//
// A device describes each frame that it has run as a [Report].
package msaa
