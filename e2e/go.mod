module github.com/prattail/rules_prattail/e2e

go 1.24
