// Package postgres parses simple queries as PostgreSQL spells them.
package postgres

//go:generate go run ../../../generator/cmd/prattail generate postgres.prattail
