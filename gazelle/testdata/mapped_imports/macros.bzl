"""Wrappers such as a monorepo has."""

load("@rules_prattail//rules:defs.bzl", "prattail_lexer", "prattail_library", "prattail_test")

my_lexer = prattail_lexer
my_library = prattail_library
my_test = prattail_test
