"""What prattail_lexer and prattail_parser share: their attributes and the action."""

visibility("//rules/...")

GENERATE_ATTRS = {
    "out": attr.output(
        doc = "The Go file to write.",
        mandatory = True,
    ),
    "package": attr.string(
        doc = "The name in the Go file's package clause.",
        mandatory = True,
    ),
    "src": attr.label(
        doc = "The grammar.",
        allow_single_file = [".prattail"],
        mandatory = True,
    ),
    "_prattail": attr.label(
        default = "//rules/private:prattail",
        cfg = "exec",
        executable = True,
    ),
}

def run_prattail(ctx, arguments, output_flag, output, mnemonic, progress_message):
    """Declares an action that runs the generator on the rule's grammar.

    The command line holds Files, never their paths, so that Bazel can map them.

    Args:
      ctx: The context of a rule with GENERATE_ATTRS.
      arguments: The subcommand and its flags, as strings.
      output_flag: The flag that names the output.
      output: The File to write.
      mnemonic: The action's mnemonic.
      progress_message: What Bazel shows while the action runs.
    """
    args = ctx.actions.args()
    args.add_all(arguments)
    args.add(output_flag, output)
    args.add("--", ctx.file.src)
    ctx.actions.run(
        executable = ctx.executable._prattail,
        arguments = [args],
        inputs = [ctx.file.src],
        outputs = [output],
        mnemonic = mnemonic,
        progress_message = progress_message,
        execution_requirements = {"supports-path-mapping": "1"},
        toolchain = None,
    )

def generate_go(ctx, part, output_flag, flags = []):
    """Declares the action that writes the rule's `out`.

    Args:
      ctx: The context of a rule with GENERATE_ATTRS.
      part: "lexer" or "parser".
      output_flag: The flag that names that part's file.
      flags: Further flags of `prattail generate`.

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
    )
    return DefaultInfo(files = depset([out]))
