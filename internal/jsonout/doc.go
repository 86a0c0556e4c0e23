// Package jsonout streams the parts of Packbound's JSON files that are laid out one
// element a line. Errors are left for the writer's Flush to report.
package jsonout
