package msaa

import "fmt"

// LoadOp is how a pass initializes an attachment (a load action).
type LoadOp uint8

// The load ops.
const (
	Load         LoadOp = iota // read the attachment from memory
	Clear                      // fill it with one value
	LoadDontCare               // leave it undefined
)

// String returns SDL's name for the op, such as "CLEAR".
func (op LoadOp) String() string { return getName(op, "LOAD", "CLEAR", "DONT_CARE") }

// StoreOp is what a pass writes to memory when it ends (a store action).
type StoreOp uint8

// The store ops.
const (
	Store           StoreOp = iota // write every sample
	StoreDontCare                  // discard the contents
	Resolve                        // write each pixel's average to the resolve texture
	ResolveAndStore                // write the averages and every sample
)

// String returns SDL's name for the op, such as "RESOLVE_AND_STORE".
func (op StoreOp) String() string {
	return getName(op, "STORE", "DONT_CARE", "RESOLVE", "RESOLVE_AND_STORE")
}

// Resolves reports whether the op writes a resolve texture.
func (op StoreOp) Resolves() bool { return op == Resolve || op == ResolveAndStore }

// Stores reports whether the attachment itself outlives the pass.
func (op StoreOp) Stores() bool { return op == Store || op == ResolveAndStore }

// Needs is what later work requires of an attachment.
type Needs struct {
	Contents bool // the attachment itself, with every sample
	Resolved bool // the resolved image of a multisampled colour attachment
}

// Cheapest returns the store op that writes what is needed and nothing else.
func (n Needs) Cheapest() StoreOp {
	switch {
	case n.Contents && n.Resolved:
		return ResolveAndStore
	case n.Contents:
		return Store
	case n.Resolved:
		return Resolve
	}
	return StoreDontCare
}

func getName[T ~uint8](value T, names ...string) string {
	if int(value) < len(names) {
		return names[value]
	}
	return fmt.Sprintf("invalid(%d)", uint8(value))
}
