package imagefile

// A cursor is a sequential reader. Past the end it returns zeros and sets
// truncated, so that a parser can check once after several fields.
type cursor struct {
	rest      []byte
	truncated bool
}

// readBytes returns the next n bytes, or all that remain.
func (c *cursor) readBytes(n int) []byte {
	if n < 0 || n > len(c.rest) {
		n = len(c.rest)
		c.truncated = true
	}
	taken := c.rest[:n:n]
	c.rest = c.rest[n:]
	return taken
}

func (c *cursor) readByte() uint8 { return uint8(c.readLittle(1)) }

// readLittle reads a little-endian integer of n bytes.
func (c *cursor) readLittle(n int) (value int) {
	for i, part := range c.readBytes(n) {
		value |= int(part) << (8 * i)
	}
	return value
}

// readBig reads a big-endian integer of n bytes.
func (c *cursor) readBig(n int) (value int) {
	for _, part := range c.readBytes(n) {
		value = value<<8 | int(part)
	}
	return value
}
