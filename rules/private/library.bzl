"""prattail_library."""

load(":grammar.bzl", "DEPS_ATTR", "GRAMMAR_ATTR", "GrammarInfo", "grammar_info")

visibility("//rules/...")

def _prattail_library_impl(ctx):
    return [
        DefaultInfo(files = depset([ctx.file.src])),
        grammar_info(ctx.file.src, ctx.attr.deps),
    ]

prattail_library = rule(
    implementation = _prattail_library_impl,
    doc = """Offers a grammar file for others to import. It runs no action: the file is checked through its importers.

```starlark
prattail_library(
    name = "core_prattail",
    src = "core.prattail",
    visibility = ["//visibility:public"],
    deps = ["//lang:tokens_prattail"],
)
```
""",
    attrs = {
        "deps": DEPS_ATTR,
        "src": GRAMMAR_ATTR,
    },
    provides = [GrammarInfo],
)
