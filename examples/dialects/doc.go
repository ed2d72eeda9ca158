// Package dialects holds two SQL dialects, mysql and postgres, that import one core grammar.
package dialects
