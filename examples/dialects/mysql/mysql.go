// Package mysql parses simple queries as MySQL spells them.
package mysql

//go:generate go run ../../../generator/cmd/prattail generate mysql.prattail
