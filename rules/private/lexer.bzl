"""prattail_lexer."""

load(":checked_in.bzl", "declare_generated_file")
load(":generate.bzl", "GENERATE_ATTRS", "generate_go", "run_prattail")
load(":grammar.bzl", "grammar_info")

visibility("//rules/...")

# What `prattail generate -strategy vector` puts after the stem of its -o, for the files beside that.
_VECTOR_SUFFIXES = ["_amd64.go", "_amd64.s", "_other.go"]

def _prattail_lexer_impl(ctx):
    if ctx.attr.strategy == "vector" and not ctx.outputs.outs:
        fail('the strategy "vector" has outputs of its own, so it cannot be chosen by select()')
    strategy = ["-strategy", ctx.attr.strategy]

    graph = ctx.actions.declare_file(ctx.label.name + ".dot")
    run_prattail(ctx, ["graph"], "-o", graph, "PrattailGraph", "Drawing the DFA of %{label}")

    stats = ctx.actions.declare_file(ctx.label.name + ".stats.json")
    run_prattail(ctx, ["stats", "-json"] + strategy, "-o", stats, "PrattailStats", "Measuring the DFA of %{label}")

    return [
        generate_go(ctx, "lexer", "-o", strategy, ctx.outputs.outs),
        grammar_info(ctx.file.src, ctx.attr.deps),
        OutputGroupInfo(graph = depset([graph]), stats = depset([stats])),
    ]

_prattail_lexer = rule(
    implementation = _prattail_lexer_impl,
    doc = "Generates a Go lexer from a grammar.",
    attrs = GENERATE_ATTRS | {
        "outs": attr.output_list(doc = "The files that the strategy writes beside `out`."),
        "strategy": attr.string(
            doc = "How the automaton becomes Go code.",
            default = "auto",
            values = ["auto", "direct", "table", "comb", "bitmap", "compact", "vector"],
        ),
    },
)

def prattail_lexer(name, src, out, package, strategy = "auto", checked_in = False, deps = [], test_name = None, outs = None, **kwargs):
    """Generates a Go lexer from a grammar.

    ```starlark
    prattail_lexer(
        name = "calc_lexer",
        src = "calc.prattail",
        out = "calc_lexer.go",
        package = "calc",
    )

    go_library(
        name = "calc",
        srcs = ["calc_lexer.go", "eval.go"],
        importpath = "example.com/calc",
    )
    ```

    The output groups `graph` and `stats` hold the automaton as Graphviz DOT and its sizes as JSON.

    Args:
      name: The target's name.
      src: The grammar, a `.prattail` file or a target that makes one.
      out: The Go file to write. List it in the `srcs` of a `go_library`.
      package: The name in the Go file's package clause.
      strategy: `auto`, `direct`, `table`, `comb`, `bitmap`, `compact` or `vector`. All give the same tokens.
      checked_in: Whether `out` is a copy kept in the source tree. This adds `NAME.update`,
        which writes the copy, and `NAME_test`, which fails while it is stale.
      deps: A `prattail_library`, or a `prattail_lexer`, for each file that the grammar itself imports.
      test_name: Another name for `NAME_test`, where that one is taken.
      outs: The three files that the strategy `vector` writes beside `out`; list them in `srcs` too.
        Their names are fixed, so this attribute is only for Gazelle, which knows outputs by it.
      **kwargs: Attributes common to all rules, such as `tags` and `visibility`.
    """
    out = out.removeprefix(":")
    companions = [out.removesuffix(".go") + suffix for suffix in _VECTOR_SUFFIXES]
    written = companions if strategy == "vector" else []
    if outs != None and sorted(outs) != written:
        fail("outs of {} must be {} under its strategy; Gazelle sets it".format(name, written))
    declare_generated_file(
        _prattail_lexer,
        name = name,
        out = out,
        checked_in = checked_in,
        test_name = test_name,
        attrs = {"deps": deps, "package": package, "src": src, "strategy": strategy},
        common_attrs = kwargs,
        outs = written,
        leftovers = [] if written else companions,
    )
