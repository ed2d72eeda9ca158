"""Checked-in mode: a copy of a generated file in the source tree, its test and its updater."""

load(":launcher.bzl", "launch", "runfile", "updater_of")

visibility("//rules/...")

def _run_checkedin(ctx, mode):
    """Returns the providers that make a target run the checkedin tool in the given mode."""
    generator = ctx.attr.generated.label
    return launch(ctx, ctx.executable._checkedin, depset(ctx.files.generated + ctx.files.copy), {
        "PRATTAIL_COPY": runfile(ctx, ctx.file.copy) if ctx.file.copy else "",
        "PRATTAIL_GENERATED": runfile(ctx, ctx.file.generated),
        "PRATTAIL_MODE": mode,
        "PRATTAIL_PATH": (generator.package + "/" + ctx.attr.path).lstrip("/"),
        "PRATTAIL_UPDATER": updater_of(generator, generator.name),
    })

_ATTRS = {
    "copy": attr.label(
        doc = "The copy, if there is one yet.",
        allow_single_file = True,
    ),
    "generated": attr.label(
        doc = "The target that generates what the copy should hold.",
        allow_single_file = True,
        mandatory = True,
    ),
    "path": attr.string(
        doc = "Where the copy belongs, from the package's folder.",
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

def declare_generated_file(generating_rule, name, out, checked_in, test_name, attrs, common_attrs):
    """Declares a generating target and, in checked-in mode, `NAME.update` and `NAME_test`.

    Args:
      generating_rule: The rule to call.
      name: The generating target's name.
      out: The file name that Go targets list in `srcs`.
      checked_in: Whether `out` is a copy in the source tree.
      test_name: The name of the copy's test, or None for `NAME_test`.
      attrs: The generating rule's own attributes.
      common_attrs: Attributes for all the targets.
    """
    if type(checked_in) != "bool":
        fail("checked_in of {} must be True or False, but is {}".format(name, repr(checked_in)))

    # An output hides a source file of the same name, so it makes way for the copy.
    # Until the first update there is no copy, and the output stands in for it.
    # Only a glob can tell, and Bazel 8 allows none in a symbolic macro.
    out = out.removeprefix(":")
    copy = out if checked_in and native.glob([out], allow_empty = True) else None
    generating_rule(
        name = name,
        out = "{}.generated/{}".format(name, out) if copy else out,
        **(attrs | common_attrs)
    )
    if checked_in:
        shared = {"generated": ":" + name, "path": out} | common_attrs
        _prattail_update(name = name + ".update", **shared)
        _prattail_copy_test(name = test_name or name + "_test", size = "small", copy = copy, **shared)
