"""A macro that passes by position every argument that it can."""

load("@rules_prattail//rules:defs.bzl", "prattail_lexer", "prattail_library", "prattail_parser", "prattail_test")

def language(name, src, examples, deps):
    prattail_library(name = name + "_prattail", src = src, deps = deps)
    prattail_lexer(name + "_lexer", src, name + "_lexer.go", name, "comb", False, deps = deps)
    prattail_parser(name + "_parser", src, name + "_parser.go", name, False, deps = deps)
    prattail_test(name + "_prattest", examples, src, deps, "small")
