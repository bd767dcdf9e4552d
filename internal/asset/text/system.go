package text

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sort"
	"strings"
	"sync"
	"unicode"

	"github.com/onepass/onepass/internal/asset/fontfile"
	"github.com/onepass/onepass/internal/asset/readfile"
)

// systemFonts is the set of installed fonts, loaded lazily. The directories are listed when a
// character is first missing. A file's cmap is read when the files before it lack a character,
// and the entire file when it has one. A nil *systemFonts has no fonts.
type systemFonts struct {
	directories func() []string

	mu     sync.Mutex
	listed bool
	files  []systemFont
}

type systemFont struct {
	path        string
	hasCoverage bool
	color       bool
	ranges      []fontfile.RuneRange // nil if the file is unusable
	face        *face
}

var installedFonts = systemFonts{directories: listFontDirectories}

// WithSystemFallbacks returns a Font that takes the characters that its faces lack from the
// installed fonts. f must be Valid.
func (f *Font) WithSystemFallbacks() *Font { return newFont(&installedFonts, f.faces...) }

func listFontDirectories() (directories []string) {
	add := func(root string, names ...string) {
		if filepath.IsAbs(root) { // false if the environment variable is unset
			directories = append(directories, filepath.Join(root, filepath.Join(names...)))
		}
	}
	home, _ := os.UserHomeDir()
	switch runtime.GOOS {
	case "js":
	case "windows":
		add(cmp.Or(os.Getenv("WINDIR"), `C:\Windows`), "Fonts")
		add(os.Getenv("LOCALAPPDATA"), "Microsoft", "Windows", "Fonts")
	case "darwin":
		add("/System/Library/Fonts")
		add("/Library/Fonts")
		add(home, "Library", "Fonts")
	default:
		for _, root := range filepath.SplitList(cmp.Or(os.Getenv("XDG_DATA_DIRS"), "/usr/local/share:/usr/share")) {
			add(root, "fonts")
		}
		add("/run/host/fonts") // in a Flatpak
		add(cmp.Or(os.Getenv("XDG_DATA_HOME"), filepath.Join(home, ".local", "share")), "fonts")
		add(home, ".fonts")
	}
	return directories
}

// findFace returns the best installed face that covers cluster, matches color and is accepted, or nil.
func (s *systemFonts) findFace(cluster []rune, color bool, accepts func(*face) bool) *face {
	// Layout handles these characters without a glyph.
	if first := cluster[0]; s == nil || first == '\t' || first == lineSeparator || isHyphen(first) {
		return nil
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.listed {
		s.listed, s.files = true, listFonts(s.directories())
	}
	for i := range s.files {
		file := &s.files[i]
		if !file.hasCoverage {
			file.readCoverage()
		}
		if file.color == color && file.covers(cluster) && file.load() && accepts(file.face) {
			return file.face
		}
	}
	return nil
}

// findLoadedFace searches only the faces that findFace has loaded.
func (s *systemFonts) findLoadedFace(accepts func(*face) bool) *face {
	if s == nil {
		return nil
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	for i := range s.files {
		if f := s.files[i].face; f != nil && accepts(f) {
			return f
		}
	}
	return nil
}

// listFonts returns the font files in directories, in order of preference.
func listFonts(directories []string) (files []systemFont) {
	for _, directory := range directories {
		// A missing or unreadable directory is skipped. The trailing separator makes WalkDir
		// follow a symbolic link.
		_ = filepath.WalkDir(directory+string(filepath.Separator), func(path string, _ fs.DirEntry, err error) error {
			if err == nil && slices.Contains([]string{".ttf", ".otf", ".ttc", ".otc"}, strings.ToLower(filepath.Ext(path))) {
				files = append(files, systemFont{path: path})
			}
			return nil
		})
	}
	ranks := map[string]int{}
	for _, file := range files {
		ranks[file.path] = rankFont(file.path)
	}
	slices.SortStableFunc(files, func(a, b systemFont) int { return ranks[a.path] - ranks[b.path] })
	return files
}

// interfaceFonts are the user interface fonts of Windows, macOS and Linux.
var interfaceFonts = []string{
	"segoeui", "seguiemj", "msyh", "yugothr", "malgun", "nirmala", "leelawui", "seguisym",
	"helvetica", "apple color emoji", "geezapro", "pingfang", "hiragino sans gb", "applesdgothicneo",
	"notosans-regular", "notocoloremoji", "notosansarabic-regular", "notosanshebrew-regular", "notosanscjk-regular",
}

// rankFont ranks a font by its file name; lower is better. Interface fonts come first, then
// regular sans-serif ones.
func rankFont(path string) int {
	name := strings.ToLower(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)))
	if i := slices.Index(interfaceFonts, name); i >= 0 {
		return i
	}
	has := func(words ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(name, word) })
	}
	rank := len(interfaceFonts)
	if !has("sans") {
		rank++
	}
	if has("bold", "italic", "oblique", "light", "thin", "black", "medium", "condensed", "mono") {
		rank += 2
	}
	if has("lastresort", "unifont") { // these have a placeholder for every character
		rank += 4
	}
	return rank
}

// readCoverage reads the cmap of the file's first font, and no glyphs.
func (f *systemFont) readCoverage() {
	f.hasCoverage = true
	if info, err := os.Stat(f.path); err != nil || !info.Mode().IsRegular() {
		return
	}
	file, err := os.Open(f.path)
	if err != nil {
		return
	}
	defer file.Close()
	f.ranges, f.color = fontfile.ReadCoverage(file)
}

func (f *systemFont) covers(cluster []rune) bool {
	for _, r := range cluster {
		i := sort.Search(len(f.ranges), func(i int) bool { return f.ranges[i].Last >= r })
		if (i == len(f.ranges) || f.ranges[i].First > r || unicode.IsControl(r)) && !isInvisible(r) {
			return false
		}
	}
	return f.ranges != nil
}

// load parses the file, and reports false if it is corrupt or too large.
func (f *systemFont) load() bool {
	if f.face == nil {
		if data, err := readfile.Read(os.DirFS(filepath.Dir(f.path)), filepath.Base(f.path), fontfile.MaxFileBytes); err == nil {
			f.face, _ = loadFace(fontfile.ParseSFNT, data, 0)
		}
	}
	if f.face == nil {
		f.ranges = nil
	}
	return f.face != nil
}
