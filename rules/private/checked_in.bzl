"""Checked-in mode: a copy of a generated file in the source tree, its test and its updater."""

load(":launcher.bzl", "launch", "runfile", "updater_of")

visibility("//rules/...")

def _run_checkedin(ctx, mode):
    """Returns the providers that make a target run the checkedin tool in the given mode."""
    generator = ctx.attr.generated.label
    generated = {file.basename: runfile(ctx, file) for file in ctx.files.generated}
    copies = {file.basename: runfile(ctx, file) for file in ctx.files.copies}

    # The fields are those of the types entry and job in checkedin/main.go.
    entries = [
        struct(
            path = (generator.package + "/" + path).lstrip("/"),
            copy = copies.get(path.rpartition("/")[2], ""),
            generated = generated.get(path.rpartition("/")[2], ""),
        )
        for path in ctx.attr.paths
    ]
    job = struct(entries = entries, mode = mode, updater = updater_of(generator, generator.name))
    return launch(ctx, ctx.executable._checkedin, depset(ctx.files.generated + ctx.files.copies), job)

_ATTRS = {
    "copies": attr.label_list(
        doc = "The copies that there are so far.",
        allow_files = True,
    ),
    "generated": attr.label(
        doc = "The target that generates what the copies should hold.",
        mandatory = True,
    ),
    "paths": attr.string_list(
        doc = "Where copies belong, or may have been left, from the package's folder.",
        mandatory = True,
    ),
    "_checkedin": attr.label(
        default = "//rules/private/checkedin",
        cfg = "target",
        executable = True,
    ),
}

def _prattail_update_impl(ctx):
    return _run_checkedin(ctx, "update")

def _prattail_copy_test_impl(ctx):
    return _run_checkedin(ctx, "test")

_prattail_update = rule(
    implementation = _prattail_update_impl,
    doc = "Writes the checked-in copy.",
    attrs = _ATTRS,
    executable = True,
)

_prattail_copy_test = rule(
    implementation = _prattail_copy_test_impl,
    doc = "Fails while the checked-in copy is missing or stale.",
    attrs = _ATTRS,
    test = True,
)

def _placeholders_impl(ctx):
    for out in ctx.outputs.outs:
        ctx.actions.write(out, "//go:build ignore\n\npackage placeholder\n")

_placeholders = rule(
    implementation = _placeholders_impl,
    doc = "Writes source files that Go passes over.",
    attrs = {"outs": attr.output_list(doc = "The files.")},
)

def declare_generated_file(generating_rule, name, out, checked_in, test_name, attrs, common_attrs, outs = [], leftovers = []):
    """Declares a generating target and, in checked-in mode, `NAME.update` and `NAME_test`.

    Args:
      generating_rule: The rule to call.
      name: The generating target's name.
      out: The file name that Go targets list in `srcs`.
      checked_in: Whether `out` is a copy in the source tree.
      test_name: The name of the copy's test, or None for `NAME_test`.
      attrs: The generating rule's own attributes.
      common_attrs: Attributes for all the targets.
      outs: The files that are generated beside `out`.
      leftovers: Files that are not generated, but whose copies another strategy may have left.
    """
    if type(checked_in) != "bool":
        fail("checked_in of {} must be True or False, but is {}".format(name, repr(checked_in)))

    # An output hides a source file of the same name, so it makes way for the copy.
    # Until the first update there is no copy, and the output stands in for it.
    # Only a glob can tell, and Bazel 8 allows none in a symbolic macro.
    paths = [out] + outs + leftovers
    copies = native.glob(paths, allow_empty = True) if checked_in else []
    folder = name + ".generated/" if out in copies else ""
    outputs = {"outs": [folder + file for file in outs]} if outs else {}
    generating_rule(name = name, out = folder + out, **(outputs | attrs | common_attrs))
    if not checked_in:
        return

    # A copy from another strategy is whole by itself, and would not compile with the new files.
    missing = [file for file in outs if file not in copies]
    if folder and missing:
        _placeholders(name = name + ".placeholders", outs = missing, **common_attrs)

    shared = {"generated": ":" + name, "paths": paths} | common_attrs
    _prattail_update(name = name + ".update", **shared)
    _prattail_copy_test(name = test_name or name + "_test", size = "small", copies = copies, **shared)
