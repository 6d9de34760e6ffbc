// Package web serves the pages, which are built from web/src into web/dist and embedded in the binary.
//
// Every page is one shell that loads its scripts, styles and data from the same host, under a
// Content-Security-Policy that allows nothing else. The package never reads the disk or the database:
// whether a tournament exists is for the page to ask the API.
package web

import (
	"embed"
	"net/http"
)

//go:embed dist
var dist embed.FS

// pages are the paths that get the shell. src/frame/paths.ts names the same ones.
var pages = []string{"/{$}", "/t/{id}", "/f/{id}", "/login", "/setup", "/console", "/console/{id}"}

const (
	// An asset's name holds the hash of its content, so a copy never goes stale.
	keepForever = "public, max-age=31536000, immutable"
	// The shell names the assets of one release, so a copy is checked before each use.
	checkFirst = "no-cache"
)

// Handler serves the pages and their assets, and a "not found" page for any other path.
func Handler() http.Handler {
	shell := load("dist/index.html", checkFirst)
	missing := load("dist/404.html", checkFirst)

	mux := http.NewServeMux()
	for _, page := range pages {
		mux.Handle("GET "+page, shell)
	}
	for _, name := range assetNames() {
		mux.Handle("GET /assets/"+name, load("dist/assets/"+name, keepForever))
	}
	mux.Handle("GET /licences.txt", load("dist/licences.txt", checkFirst))
	mux.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) {
		missing.write(w, r, http.StatusNotFound)
	})
	return secure(mux)
}
