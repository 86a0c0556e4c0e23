// Package textfile turns files as people save them into plain UTF-8, and keeps text
// that is written for a spreadsheet from being run as a formula.
package textfile
