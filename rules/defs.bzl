"""Rules that generate Go lexers and parsers from `.prattail` grammars. See docs/rules.md."""

load("//rules/private:lexer.bzl", _prattail_lexer = "prattail_lexer")
load("//rules/private:parser.bzl", _prattail_parser = "prattail_parser")

prattail_lexer = _prattail_lexer
prattail_parser = _prattail_parser
