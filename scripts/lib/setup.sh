# shellcheck shell=bash
# Installs the tools that a script needs and the machine lacks. Sourced by the other scripts.
# Tools go outside the checkout, so a second run, or a second checkout, starts in seconds.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

TOOLS=${AIFV_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/aifv/tools}
WASM=wasm32-unknown-unknown
export PATH=$TOOLS/bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin

say() { printf 'aifv: %s\n' "$*" >&2; }
die() { say "$*"; exit 1; }
has() { command -v "$1" >/dev/null 2>&1; }

# macOS has no timeout command, but it has perl.
within() {
  if has timeout; then timeout "$@"; else perl -e 'alarm shift; exec @ARGV' "$@"; fi
}

# Installs Debian packages, and never removes one. Fails where there is no apt.
apt_install() {
  has apt-get || return 1
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get)
  if [ "$(id -u)" != 0 ]; then
    has sudo || return 1
    apt=(sudo "${apt[@]}")
  fi
  say "installing with apt-get: $*"
  "${apt[@]}" update -qq >&2 || say "apt-get update failed; trying with the lists at hand"
  "${apt[@]}" install -qq -y --no-remove --no-install-recommends "$@" >&2
}

need_rust() {
  has cargo || die "Rust is missing. Install it from https://rustup.rs and run this again."
  has cc || apt_install build-essential ||
    die "Rust needs a C linker. Install one (on macOS: xcode-select --install) and run this again."
}

need_node() {
  if ! has node || ! has npm; then die "Node.js is missing. Install version 20 or later, with npm."; fi
}

has_wasm_target() { [ -d "$(rustc --print sysroot)/lib/rustlib/$WASM" ]; }

debian_linker() { compgen -G '/usr/bin/wasm-ld-[0-9]*' | sort -V | tail -n 1; }

has_debian_rust() {
  has dpkg && dpkg -s rustc-web cargo-web rust-web-src rust-web-clippy >/dev/null 2>&1 &&
    [ -n "$(debian_linker)" ]
}

# Prefers rustup's target. Where that cannot be downloaded, Debian's compiler builds the standard
# library for WebAssembly from its source package.
need_wasm_target() {
  need_rust
  if has_wasm_target || has_debian_rust; then return; fi
  say "installing Rust's $WASM target with rustup"
  if has rustup && within 120 rustup target add "$WASM" >&2; then return; fi
  say "rustup could not add the target; trying Debian's compiler, for WebAssembly only"
  apt_install rustc-web cargo-web rust-web-src rust-web-clippy lld-22 ||
    die "there is no WebAssembly target. With a network, run: rustup target add $WASM"
}

# Runs a command with a compiler that targets WebAssembly. It has its own target directory, since
# two compilers that share one undo each other's work.
with_wasm() (
  export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}/wasm
  if ! has_wasm_target; then
    mkdir -p "$TOOLS/debian-rust"
    for tool in cargo rustc cargo-clippy clippy-driver; do
      [ -e "$TOOLS/debian-rust/$tool" ] || ln -sf "/usr/bin/$tool" "$TOOLS/debian-rust/$tool"
    done
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=$(debian_linker)
    export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER PATH=$TOOLS/debian-rust:$PATH
    export RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std,panic_abort
  fi
  "$@"
)

need_node_modules() {
  need_node
  if [ node_modules/.package-lock.json -nt package-lock.json ]; then return; fi
  say "installing the test tools of package.json into node_modules"
  npm ci --no-audit --no-fund >&2 || die "npm ci failed. Check that npm reaches its registry."
}

# Sets CHROMIUM to a browser, unless Playwright has one of its own.
need_browser() {
  need_node_modules
  local browser
  for browser in "${CHROMIUM:-}" chromium google-chrome chromium-browser \
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome" \
    "/Applications/Chromium.app/Contents/MacOS/Chromium"; do
    if [ -n "$browser" ] && has "$browser"; then
      CHROMIUM=$(command -v "$browser")
      export CHROMIUM
      return
    fi
  done
  if grep -qs '^ID=debian' /etc/os-release && apt_install chromium fonts-dejavu-core; then
    export CHROMIUM=/usr/bin/chromium
    return
  fi
  say "installing Playwright's Chromium"
  npx playwright install chromium >&2 ||
    die "there is no browser. Install Chromium or Chrome, or set CHROMIUM to its path."
}

need_linters() {
  need_node_modules
  if ! cargo fmt --version >/dev/null 2>&1 || ! cargo clippy --version >/dev/null 2>&1; then
    say "installing rustfmt and clippy with rustup"
    rustup component add rustfmt clippy || die "run: rustup component add rustfmt clippy"
  fi
  if has shellcheck; then return; fi
  apt_install shellcheck || { has brew && say "installing shellcheck with brew" && brew install shellcheck; } ||
    die "shellcheck is missing. Install it with your package manager."
}

build_page() {
  need_wasm_target
  say "building the page into dist/"
  with_wasm cargo site build
}
