module github.com/prattail/rules_prattail

go 1.23
