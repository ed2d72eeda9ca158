"""A macro that passes every argument by position."""

load("@rules_prattail//rules:defs.bzl", "prattail_lexer", "prattail_parser")

def lexer_and_parser(name, src):
    prattail_lexer(name + "_lexer", src, name + "_lexer.go", name, "comb", False)
    prattail_parser(name + "_parser", src, name + "_parser.go", name, False)
