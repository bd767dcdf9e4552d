package site

import (
	"bytes"
	"net/http"
	"strings"
	"time"
)

// ServeHTTP serves the site from memory. It never reads the disk.
func (s Site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	name := strings.TrimPrefix(r.URL.Path, "/")
	if name == "" || strings.HasSuffix(name, "/") {
		name += "index.html"
	}
	if _, isDirectory := s[name+"/index.html"]; isDirectory {
		directory := *r.URL
		directory.Path += "/"
		http.Redirect(w, r, directory.RequestURI(), http.StatusFound)
		return
	}
	data, found := s[name]
	if !found {
		http.NotFound(w, r)
		return
	}
	w.Header().Set("Cache-Control", "no-cache")
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(data))
}
