"""Rules that generate Go lexers and parsers from `.prattail` grammars. See docs/rules.md."""

load("//rules/private:lexer.bzl", _prattail_lexer = "prattail_lexer")
load("//rules/private:library.bzl", _prattail_library = "prattail_library")
load("//rules/private:parser.bzl", _prattail_parser = "prattail_parser")
load("//rules/private:test.bzl", _prattail_test = "prattail_test")

prattail_lexer = _prattail_lexer
prattail_library = _prattail_library
prattail_parser = _prattail_parser
prattail_test = _prattail_test
