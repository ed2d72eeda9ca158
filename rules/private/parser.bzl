"""prattail_parser."""

load(":checked_in.bzl", "declare_generated_file")
load(":generate.bzl", "GENERATE_ATTRS", "generate_go")

visibility("//rules/...")

def _prattail_parser_impl(ctx):
    return [generate_go(ctx, "parser", "-parser-o")]

_prattail_parser = rule(
    implementation = _prattail_parser_impl,
    doc = "Generates a Go parser from a grammar.",
    attrs = GENERATE_ATTRS,
)

def prattail_parser(name, src, out, package, checked_in = False, deps = [], test_name = None, **kwargs):
    """Generates a Go parser from a grammar that has `option parser;`.

    The parser belongs in the same Go package as the grammar's lexer.

    ```starlark
    prattail_parser(
        name = "calc_parser",
        src = "calc.prattail",
        out = "calc_parser.go",
        package = "calc",
    )

    go_library(
        name = "calc",
        srcs = ["calc_lexer.go", "calc_parser.go", "eval.go"],
        importpath = "example.com/calc",
    )
    ```

    Args:
      name: The target's name.
      src: The grammar, a `.prattail` file or a target that makes one.
      out: The Go file to write. List it in the `srcs` of a `go_library`.
      package: The name in the Go file's package clause.
      checked_in: Whether `out` is a copy kept in the source tree. This adds `NAME.update`,
        which writes the copy, and `NAME_test`, which fails while it is stale.
      deps: A `prattail_library`, or a `prattail_lexer`, for each file that the grammar itself imports.
      test_name: Another name for `NAME_test`, where that one is taken.
      **kwargs: Attributes common to all rules, such as `tags` and `visibility`.
    """
    declare_generated_file(
        _prattail_parser,
        name = name,
        out = out.removeprefix(":"),
        checked_in = checked_in,
        test_name = test_name,
        attrs = {"deps": deps, "package": package, "src": src},
        common_attrs = kwargs,
    )
