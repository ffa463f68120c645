// Package templates embeds what is not Go logic: starter data, wording in both
// languages, the page, the Word parts and third-party files.
package templates

import "embed"

// Files holds this folder's subfolders, for Annexe's own packages. The names
// and contents of the files are not an interface and may change.
//
//go:embed */*
var Files embed.FS
