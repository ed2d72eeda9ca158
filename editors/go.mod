module github.com/prattail/rules_prattail/editors

go 1.23
