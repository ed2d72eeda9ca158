"""What prattail_lexer and prattail_parser share: their attributes and the action."""

load(":grammar.bzl", "DEPS_ATTR", "GRAMMAR_ATTR", "all_importers", "dep_flags", "grammar_info", "import_path")

visibility("//rules/...")

GENERATE_ATTRS = {
    "deps": DEPS_ATTR,
    "out": attr.output(
        doc = "The Go file to write.",
        mandatory = True,
    ),
    "package": attr.string(
        doc = "The name in the Go file's package clause.",
        mandatory = True,
    ),
    "src": GRAMMAR_ATTR,
    "_prattail": attr.label(
        default = "//rules/private:prattail-action",
        cfg = "exec",
        executable = True,
    ),
}

def _dep_arguments(importer):
    return [text + file.path for text, file in dep_flags(importer)]

def run_prattail(ctx, arguments, output_flag, output, mnemonic, progress_message, outs = []):
    """Declares an action that runs the generator on the rule's grammar.

    Paths are taken from Files only as the command line is expanded, so that Bazel can map them.

    Args:
      ctx: The context of a rule with GENERATE_ATTRS.
      arguments: The subcommand and its flags, as strings.
      output_flag: The flag that names the output.
      output: The File to write.
      mnemonic: The action's mnemonic.
      progress_message: What Bazel shows while the action runs.
      outs: The Files that the generator writes beside `output`.
    """
    grammar = grammar_info(ctx.file.src, ctx.attr.deps)
    args = ctx.actions.args()
    args.add_all(arguments)
    args.add(output_flag, output)
    args.add("-as", import_path(grammar.src))
    args.add_all(all_importers(grammar), map_each = _dep_arguments)
    args.add("--", grammar.src)
    ctx.actions.run(
        executable = ctx.executable._prattail,
        arguments = [args],
        inputs = grammar.files,
        outputs = [output] + outs,
        mnemonic = mnemonic,
        progress_message = progress_message,
        execution_requirements = {"supports-path-mapping": "1"},
        toolchain = None,
    )

def generate_go(ctx, part, output_flag, flags = [], outs = []):
    """Declares the action that writes the rule's `out`.

    Args:
      ctx: The context of a rule with GENERATE_ATTRS.
      part: "lexer" or "parser".
      output_flag: The flag that names that part's file.
      flags: Further flags of `prattail generate`.
      outs: The Files that are written beside `out`.

    Returns:
      The rule's DefaultInfo.
    """
    out = ctx.outputs.out
    if out.extension != "go":
        fail("out must end in .go, but is " + repr(out.basename))
    run_prattail(
        ctx,
        arguments = ["generate", "-only", part, "-package", ctx.attr.package] + flags,
        output_flag = output_flag,
        output = out,
        mnemonic = "Prattail" + part.capitalize(),
        progress_message = "Generating Go " + part + " %{label}",
        outs = outs,
    )
    return DefaultInfo(files = depset([out] + outs))
