// Package embedded runs a private PostgreSQL and a private Redis from the
// binaries installed on the machine, on Linux and macOS.
//
// Both listen only on Unix sockets in a folder of mode 0700, and never run as
// root. PostgreSQL runs with fsync on, so killing any or all of the processes
// loses no acknowledged commit, and the next start clears what they left.
// Redis keeps nothing on disk. A server that dies is restarted at the same URL.
//
// The package never deletes a database, never changes the permissions of a
// folder that it did not make, and signals only processes that it started, in
// this run or an earlier one.
//
// A data directory holds these folders, and anything else in it is left alone:
//
//	postgres/       the database
//	postgres.init/  a database being created; discarded if that was interrupted
//	run/            the sockets, unless their path would not fit (see sockets.go)
//	logs/           each server's output, in two files of at most 1 MiB
//	locks/          one lock for the directory and one for each server
package embedded
