package lsp

import (
	"net/url"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
)

// One file has many URIs: editors differ in what they escape and in the case of a drive's letter,
// and links give it further paths. So the server compares files only by realPath(pathOf(uri)).

// pathOf returns the path of a file's URI. Any other URI, as of a new buffer, stands for itself.
func pathOf(uri string) string {
	u, err := url.Parse(uri)
	if err != nil || u.Scheme != "file" {
		return uri
	}
	return filepath.Clean(filepath.FromSlash(slashedPathOf(u, runtime.GOOS)))
}

var drive = regexp.MustCompile(`^/[a-zA-Z]:`)

// slashedPathOf returns the path that a file's URI has on an operating system, with forward slashes.
func slashedPathOf(u *url.URL, goos string) string {
	switch {
	case u.Host != "" && u.Host != "localhost":
		return "//" + strings.ToLower(u.Host) + u.Path
	case goos == "windows" && drive.MatchString(u.Path):
		return strings.ToUpper(u.Path[1:2]) + u.Path[2:]
	}
	return u.Path
}

// uriOf returns a URI for an absolute path. The host of a path such as //host/share becomes that of the URI.
func uriOf(path string) string {
	u := url.URL{Scheme: "file"}
	path = filepath.ToSlash(path)
	if shared, ok := strings.CutPrefix(path, "//"); ok {
		u.Host, path, _ = strings.Cut(shared, "/")
	}
	u.Path = "/" + strings.TrimPrefix(path, "/")
	return u.String()
}

// realPath returns a name for the file at path that is the same by whichever link it is reached, even if it is not saved yet.
func realPath(path string) string {
	if !filepath.IsAbs(path) {
		return path
	}
	if real, err := filepath.EvalSymlinks(path); err == nil {
		return real
	}
	if dir, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
		return filepath.Join(dir, filepath.Base(path))
	}
	return path
}
