module github.com/prattail/rules_prattail/benchmarks

go 1.23

require (
	github.com/alecthomas/participle/v2 v2.1.4
	github.com/antlr4-go/antlr/v4 v4.13.1
	github.com/klauspost/compress v1.18.0
	github.com/prattail/rules_prattail v0.0.0
	github.com/prattail/rules_prattail/examples/starlark/oracle v0.0.0
	github.com/tdewolff/parse/v2 v2.25.0
	go.starlark.net v0.0.0-20260102030733-3fee463870c9
)

require golang.org/x/exp v0.0.0-20240506185415-9bf2ced13842 // indirect

replace github.com/prattail/rules_prattail => ../

replace github.com/prattail/rules_prattail/examples/starlark/oracle => ../examples/starlark/oracle
