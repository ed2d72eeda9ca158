package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/examples/starlark"
)

func TestListGoesOnAfterAnError(t *testing.T) {
	file, err := starlark.ParseFile(`load("//go:def.bzl", "go_library", test = "go_test")

package(default_visibility = ["//visibility:public"])

SETTINGS = struct(name = "no rule")

go_library(
    name = "lib",
    srcs = ["a.go" "b.go"],
)

[native.filegroup(name = os + "_files") for os in SYSTEMS]
`)
	if got, want := fmt.Sprint(err), "9:20: "; !strings.HasPrefix(got, want) || strings.Contains(got, "\n") {
		t.Errorf("got %s, want one error at %s", got, want)
	}
	var got strings.Builder
	list(&got, "BUILD", file)
	const want = `BUILD:1:1: load "//go:def.bzl", "go_library", test = "go_test"
BUILD:7:1: go_library "lib"
BUILD:12:2: native.filegroup os + "_files"
`
	if got.String() != want {
		t.Errorf("got\n%swant\n%s", &got, want)
	}
}
