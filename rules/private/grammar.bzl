"""What all the rules share: a grammar with its deps, and the flags that tell the tool of them."""

visibility("//rules/...")

GrammarInfo = provider(
    doc = "A grammar file that others can import.",
    fields = {
        "deps": "A tuple of the Files that it may import.",
        "files": "A depset of the file and all that its deps bring.",
        "importers": "A depset with a struct(src, deps) for each file that its deps bring, if that has deps of its own.",
        "src": "The File.",
    },
)

GRAMMAR_ATTR = attr.label(
    doc = "The grammar, a `.prattail` file or a target that makes one.",
    allow_single_file = [".prattail"],
    mandatory = True,
)

DEPS_ATTR = attr.label_list(
    doc = "A `prattail_library`, or a `prattail_lexer`, for each file that the grammar itself imports.",
    providers = [GrammarInfo],
)

def grammar_info(src, deps):
    """Returns the GrammarInfo of the File `src`, whose imports the targets `deps` offer."""
    infos = [dep[GrammarInfo] for dep in deps]
    importers = [struct(src = info.src, deps = info.deps) for info in infos if info.deps]
    return GrammarInfo(
        src = src,
        deps = tuple([info.src for info in infos]),
        files = depset([src], transitive = [info.files for info in infos]),
        importers = depset(importers, transitive = [info.importers for info in infos]),
    )

def import_path(file):
    """Returns the path that imports know a File by: that from its repository's root, generated or not."""
    if file.short_path.startswith("../"):
        return file.short_path.split("/", 2)[2]
    return file.short_path

def dep_flags(importer):
    """Returns the flags that tell the tool what a file may import, each as its text and the File that ends it.

    Args:
      importer: One of GrammarInfo.importers or, with None for its `src`, the grammar itself. That must come first.
    """
    flags = [("-dep={}=".format(import_path(dep)), dep) for dep in importer.deps]
    return [("-deps-of=", importer.src)] + flags if importer.src else flags

def all_importers(grammar):
    """Returns a depset of what to pass to dep_flags for a GrammarInfo, in the right order."""
    return depset([struct(src = None, deps = grammar.deps)], transitive = [grammar.importers], order = "preorder")
