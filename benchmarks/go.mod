module github.com/prattail/rules_prattail/benchmarks

go 1.23

require (
	github.com/alecthomas/participle/v2 v2.1.4
	github.com/klauspost/compress v1.18.0
	github.com/prattail/rules_prattail v0.0.0
)

replace github.com/prattail/rules_prattail => ../
