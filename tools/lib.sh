# shellcheck shell=bash
# What the scripts in tools/ share. Source this file from the repository's root.

# project_files prints the files that match a pattern and that git does not ignore, each ended by NUL.
project_files() {
  local file
  git ls-files -z --cached --others --exclude-standard -- "$@" | while IFS= read -r -d '' file; do
    if [[ -e $file ]]; then printf '%s\0' "$file"; fi
  done
}

# go_modules prints the folder of each Go module, but for two: tools has no code,
# and e2e/consumer builds only with Bazel.
go_modules() {
  project_files go.mod '*/go.mod' ':!*/testdata/*' ':!tools/go.mod' ':!e2e/consumer/go.mod' | xargs -0 -n1 dirname
}
