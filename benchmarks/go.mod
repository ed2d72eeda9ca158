module github.com/prattail/rules_prattail/benchmarks

go 1.23

require (
	github.com/alecthomas/participle/v2 v2.1.4
	github.com/antlr4-go/antlr/v4 v4.13.1
	github.com/klauspost/compress v1.18.0
	github.com/prattail/rules_prattail v0.0.0
)

require golang.org/x/exp v0.0.0-20240506185415-9bf2ced13842 // indirect

replace github.com/prattail/rules_prattail => ../
