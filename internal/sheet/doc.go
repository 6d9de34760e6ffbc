// Package sheet reads fixture lists as people keep them in spreadsheets.
//
// A file is read whole or refused whole. Every error is the user's to fix, and
// names the row, the value and the way out. Whatever is guessed or left out is
// reported as a warning. Time and memory are linear in the size of the file,
// and the package does no I/O.
//
// Reading has three stages, each blind to the one before: bytes become rows of
// cells (decode.go, rows.go), a header row becomes a layout (layout.go), and
// rows under a layout become fixtures (fixtures.go).
package sheet
