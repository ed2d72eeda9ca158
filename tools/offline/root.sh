# shellcheck shell=bash
# The Debian root: Debian testing in a cache folder, entered through bubblewrap.
# It supplies what Debian stable has too old: Bazel 7.7 and re2c 4. Source this file.

readonly SUITE=forky
readonly ROOT_PACKAGES=(bazel-bootstrap bazel-rules-shell git nginx re2c)

cache=${OFFLINE_BAZEL_HOME:-${XDG_CACHE_HOME:-$HOME/.cache}/offline-bazel}
root=$cache/root

say() { echo "rules_prattail: $*" >&2; }

die() {
  say "$@"
  exit 2
}

# root_command fills the array `enter` with a bwrap command line. It has the system
# folders of the root and the host's other folders, so paths mean the same in both.
root_command() {
  local dir
  enter=(bwrap --bind "$root" / --dev-bind /dev /dev)
  for dir in /* /usr/local; do
    case $dir in
      /bin | /sbin | /lib* | /usr | /etc | /var | /dev) ;;
      *) if [[ -d $dir ]]; then enter+=(--bind "$dir" "$dir"); fi ;;
    esac
  done
  enter+=(--ro-bind-try /etc/hosts /etc/hosts --ro-bind-try /etc/resolv.conf /etc/resolv.conf)
  enter+=(--unsetenv JAVA_HOME --chdir "$PWD")
}

install_root() {
  [[ -e /etc/debian_version ]] || die "the Debian root can only be installed on Debian"
  say "about to install, once (about 3 minutes and 2 GB):"
  say "  on this system, with apt-get: debootstrap bubblewrap"
  say "  in $root: Debian $SUITE with ${ROOT_PACKAGES[*]}"
  ((EUID == 0)) || die "that needs root. Run this as root, or install Bazelisk:" \
    "go install github.com/bazelbuild/bazelisk@latest"

  export DEBIAN_FRONTEND=noninteractive
  local log=$cache/install.log
  say "progress goes to $log"
  : >"$log"
  if ! command -v debootstrap >/dev/null || ! command -v bwrap >/dev/null; then
    logged "$log" apt-get update -q
    logged "$log" apt-get install -qy debootstrap bubblewrap
  fi
  if [[ ! -x $root/usr/bin/apt-get ]]; then
    logged "$log" debootstrap --variant=minbase "$SUITE" "$root" "" /usr/share/debootstrap/scripts/sid
  fi
  root_command
  logged "$log" "${enter[@]}" apt-get install -qy --no-install-recommends "${ROOT_PACKAGES[@]}"
}

# logged runs a command with its output in a log, and shows the end of the log if it fails.
logged() {
  local log=$1
  shift
  "$@" >>"$log" 2>&1 </dev/null && return
  tail -n 20 "$log" >&2
  die "$1 failed; see $log"
}

# once runs a function unless the folder it makes is finished. Concurrent callers wait.
once() {
  local folder=$1 make=$2
  [[ ! -e $folder/.ready ]] || return 0
  mkdir -p "$cache"
  (
    flock 9
    if [[ ! -e $folder/.ready ]]; then
      "$make" >&2 9>&-
      touch "$folder/.ready"
    fi
  ) 9>"$cache/lock"
}
