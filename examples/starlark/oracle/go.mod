module github.com/prattail/rules_prattail/examples/starlark/oracle

go 1.23

require (
	github.com/prattail/rules_prattail v0.0.0
	go.starlark.net v0.0.0-20260102030733-3fee463870c9
)

replace github.com/prattail/rules_prattail => ../../..
