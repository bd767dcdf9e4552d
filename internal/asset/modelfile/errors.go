package modelfile

import "fmt"

// CheckIndex returns an error if index is not in [0, count).
func CheckIndex(kind string, index, count int) error {
	if index < 0 || index >= count {
		return fmt.Errorf("%s %d is out of range (there are %d)", kind, index, count)
	}
	return nil
}

// ForEach calls visit for each item, and prefixes the first error with listName and the index.
func ForEach[T any](listName string, list []T, visit func(i int, item *T) error) error {
	for i := range list {
		if err := visit(i, &list[i]); err != nil {
			return fmt.Errorf("%s[%d]: %w", listName, i, err)
		}
	}
	return nil
}

// CheckLength returns an error if an attribute that is present does not have one element per position.
func CheckLength(positions int, present bool, length int, kind string) error {
	if present && length != positions {
		return fmt.Errorf("%d %s for %d positions", length, kind, positions)
	}
	return nil
}

// CheckIndices returns an error if an index is not less than vertexCount.
func CheckIndices(indices []uint32, vertexCount int) error {
	for i, v := range indices {
		if int64(v) >= int64(vertexCount) {
			return fmt.Errorf("indices[%d]: vertex %d is out of range (there are %d)", i, v, vertexCount)
		}
	}
	return nil
}

// RunSteps runs steps in order until one fails.
func RunSteps(steps ...func() error) error {
	for _, step := range steps {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}
