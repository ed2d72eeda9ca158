"""Wrappers such as a monorepo has."""

load("@rules_go//go:def.bzl", "go_library")
load("@rules_prattail//rules:defs.bzl", "prattail_lexer", "prattail_parser")

my_lexer = prattail_lexer
my_parser = prattail_parser
my_library = go_library
