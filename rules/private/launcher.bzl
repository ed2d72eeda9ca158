"""Makes a Go program the executable of a test or of a target for `bazel run`. It needs no shell."""

visibility("//rules/...")

def runfile(ctx, file):
    """Returns a file's path from the root of the runfiles."""
    if file.short_path.startswith("../"):
        return file.short_path.removeprefix("../")
    return ctx.workspace_name + "/" + file.short_path

def updater_of(label, name):
    """Returns `NAME.update` in the package of `label`, as a user would type it."""
    repo = "@@" + label.repo_name if label.repo_name else ""
    return "{}//{}:{}.update".format(repo, label.package, name)

def launch(ctx, program, files, environment):
    """Returns the providers that make a target run a program.

    Args:
      ctx: The context of a test or an executable rule.
      program: The program's File.
      files: A depset of its runfiles.
      environment: Its variables. Unlike `args`, they are not split at spaces or expanded.

    Returns:
      A DefaultInfo and a RunEnvironmentInfo.
    """
    suffix = ".exe" if program.extension == "exe" else ""
    executable = ctx.actions.declare_file(ctx.label.name + suffix)
    ctx.actions.symlink(output = executable, target_file = program, is_executable = True)
    return [
        DefaultInfo(executable = executable, runfiles = ctx.runfiles(transitive_files = files)),
        RunEnvironmentInfo(environment = environment),
    ]
