"""prattail_test."""

load(":grammar.bzl", "DEPS_ATTR", "GRAMMAR_ATTR", "all_importers", "dep_flags", "grammar_info", "import_path")
load(":launcher.bzl", "launch", "runfile", "updater_of")

visibility("//rules/...")

def _run_test(ctx, name, update):
    """Returns the providers that make a target run `prattail test` for the test of the given name."""
    src, tool = ctx.file.src, ctx.executable._prattail
    grammar = grammar_info(ctx.file.grammar, ctx.attr.deps)
    flags = [("-grammar=", grammar.src)]
    for importer in all_importers(grammar).to_list():
        flags += dep_flags(importer)

    # The fields are those of the type job in runtest/main.go.
    job = struct(
        tool = runfile(ctx, tool),
        import_path = import_path(grammar.src),
        flags = [struct(text = text, runfile = runfile(ctx, file)) for text, file in flags],
        runfile = runfile(ctx, src),
        source = src.short_path if src.is_source and not src.owner.repo_name else "",
        update = update,
        updater = updater_of(ctx.label, name),
    )
    files = depset([src, tool], transitive = [grammar.files])
    return launch(ctx, ctx.executable._runtest, files, job)

_ATTRS = {
    "deps": DEPS_ATTR,
    "grammar": GRAMMAR_ATTR,
    "src": attr.label(
        doc = "The examples.",
        allow_single_file = [".prattest"],
        mandatory = True,
    ),
    # No action runs the tool here. The test does, on a machine that suits the target platform.
    "_prattail": attr.label(
        default = "//rules/private:prattail-action",
        cfg = "target",
        executable = True,
    ),
    "_runtest": attr.label(
        default = "//rules/private/runtest",
        cfg = "target",
        executable = True,
    ),
}

def _prattail_test_impl(ctx):
    return _run_test(ctx, ctx.label.name, update = False)

def _prattest_update_impl(ctx):
    return _run_test(ctx, ctx.label.name.removesuffix(".update"), update = True)

_prattail_test = rule(
    implementation = _prattail_test_impl,
    doc = "Runs a grammar's examples.",
    attrs = _ATTRS,
    test = True,
)

_prattest_update = rule(
    implementation = _prattest_update_impl,
    doc = "Writes the present results into a grammar's examples.",
    attrs = _ATTRS,
    executable = True,
)

# The common attributes that the updater shares with its test.
_SHARED = ["compatible_with", "tags", "target_compatible_with", "visibility"]

def prattail_test(name, src, grammar, deps = [], size = "small", **kwargs):
    """Runs a grammar's examples, and fails with a diff if one gives another result.

    ```starlark
    prattail_test(
        name = "calc_prattest",
        src = "calc.prattest",
        grammar = "calc.prattail",
    )
    ```

    `bazel run :NAME.update` writes the present results into `src`.

    Args:
      name: The test's name.
      src: The examples, a `.prattest` file.
      grammar: The grammar, a `.prattail` file or a target that makes one.
      deps: A `prattail_library`, or a `prattail_lexer`, for each file that the grammar itself imports.
      size: The test's size.
      **kwargs: Attributes common to all tests, such as `tags`, `timeout` and `shard_count`.
    """
    attrs = {"deps": deps, "grammar": grammar, "src": src}
    _prattail_test(name = name, size = size, **(attrs | kwargs))
    shared = {key: value for key, value in kwargs.items() if key in _SHARED}
    _prattest_update(name = name + ".update", testonly = True, **(attrs | shared))
