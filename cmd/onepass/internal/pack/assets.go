package pack

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// excludedName matches the files and directories that tools leave among assets.
var excludedName = regexp.MustCompile(`(?i)` + strings.Join([]string{
	`^\.`, // hidden: .env, .git, .DS_Store, swap files
	`^(CVS|_darcs|_FOSSIL_)$`,
	`^(__MACOSX|Icon\r|(eh)?thumbs\.db|desktop\.ini|\$RECYCLE\.BIN)$`, `:Zone\.Identifier$`,
	`~$`, `^#.*#$`, `^~\$`, `\.(bak|orig|rej|tmp|sw[op]|blend\d+)$`, `-autosave\.kra$`,
}, "|"))

// assetRoot is a path that the user named with -assets.
type assetRoot struct {
	name   string // in the archive
	source string // absolute, with symbolic links resolved
}

// assetList is the result of walking the asset roots.
type assetList struct {
	roots    []assetRoot
	entries  []entry
	excluded []string // the archive names of what was left out
}

// listAssets returns the files and directories at and under paths. A path inside the
// working directory keeps its relative path in the archive; any other keeps its base name.
func listAssets(paths []string, archivePath string) (*assetList, error) {
	list := new(assetList)
	for _, path := range paths {
		root, err := resolveAssetRoot(path, archivePath)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(list.roots, root) {
			list.roots = append(list.roots, root)
		}
	}
	for _, root := range list.roots {
		if err := list.addTree(root); err != nil {
			return nil, fmt.Errorf("cannot pack the assets %s: %w", root.name, err)
		}
	}
	return list, nil
}

func resolveAssetRoot(path, archivePath string) (assetRoot, error) {
	name := filepath.Clean(path)
	if !filepath.IsLocal(name) {
		name = filepath.Base(name)
	}
	if name == "." || !filepath.IsLocal(name) {
		return assetRoot{}, fmt.Errorf("-assets %s has no name to use in the archive; name the directories and files in it that the game reads", path)
	}
	source, err := resolveLinks(path)
	if err != nil {
		return assetRoot{}, fmt.Errorf("cannot pack the assets %s: %w", path, err)
	}
	if archive, _ := resolveLinks(archivePath); archive == source {
		return assetRoot{}, fmt.Errorf("%s is both an asset and the output; choose another path with -o", path)
	}
	return assetRoot{name, source}, nil
}

func resolveLinks(path string) (string, error) {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(absolute)
}

func (l *assetList) addTree(root assetRoot) error {
	return filepath.WalkDir(root.source, func(path string, item fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		name := filepath.Join(root.name, strings.TrimPrefix(path, root.source))
		switch {
		case path == root.source:
			return l.addEntry(name, path, item)
		case l.isAnotherRoot(name, path):
		case excludedName.MatchString(item.Name()) || isPackOutput(path):
			l.excluded = append(l.excluded, name)
		default:
			return l.addEntry(name, path, item)
		}
		if item.IsDir() {
			return fs.SkipDir
		}
		return nil
	})
}

// isAnotherRoot reports whether the user also named path, which is then walked separately.
func (l *assetList) isAnotherRoot(name, path string) bool {
	return slices.ContainsFunc(l.roots, func(root assetRoot) bool {
		if root.name != name {
			return false
		}
		source, _ := resolveLinks(path)
		return root.source == source
	})
}

func (l *assetList) addEntry(name, path string, item fs.DirEntry) error {
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if item.Type() == fs.ModeSymlink {
		target, err := resolveLinks(path)
		if err != nil {
			return err
		}
		if info.IsDir() || !l.includesFile(target) {
			return fmt.Errorf("%s is a symbolic link to %s, which is not a file among the assets; to ship that, add -assets %[1]s", name, target)
		}
	}
	e := entry{name: filepath.ToSlash(name), mode: regularMode, source: path}
	switch {
	case info.IsDir():
		e.mode, e.source = fs.ModeDir|executableMode, ""
	case !info.Mode().IsRegular():
		return fmt.Errorf("%s is not a regular file or a directory", name)
	case info.Mode()&0o100 != 0:
		e.mode = executableMode
	}
	l.entries = append(l.entries, e)
	return nil
}

// includesFile reports whether the resolved path is packed in its own right.
func (l *assetList) includesFile(path string) bool {
	return slices.ContainsFunc(l.roots, func(root assetRoot) bool {
		relative, err := filepath.Rel(root.source, path)
		if err != nil || !filepath.IsLocal(relative) {
			return false
		}
		return relative == "." || !slices.ContainsFunc(strings.Split(filepath.ToSlash(relative), "/"), excludedName.MatchString)
	})
}
