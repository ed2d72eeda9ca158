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

def launch(ctx, program, files, job):
    """Returns the providers that make a target run a program.

    Args:
      ctx: The context of a test or an executable rule.
      program: The program's File.
      files: A depset of its runfiles.
      job: A struct that says what to do, which the program gets from runfiles.ReadJob. Unlike `args`,
        it is not split at spaces or expanded, and it is there whoever starts the program.

    Returns:
      A DefaultInfo and a RunEnvironmentInfo.
    """
    suffix = ".exe" if program.extension == "exe" else ""
    executable = ctx.actions.declare_file(ctx.label.name + suffix)
    ctx.actions.symlink(output = executable, target_file = program, is_executable = True)
    job_file = ctx.actions.declare_file(ctx.label.name + ".json")
    ctx.actions.write(job_file, json.encode(job))
    return [
        DefaultInfo(executable = executable, runfiles = ctx.runfiles([job_file], transitive_files = files)),
        RunEnvironmentInfo(environment = {"PRATTAIL_JOB": runfile(ctx, job_file)}),
    ]
