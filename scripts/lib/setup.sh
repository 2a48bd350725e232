# shellcheck shell=bash
# Installs the tools that a script needs and the machine lacks. Sourced by the other scripts.
# Tools go outside the checkout, so a second run, or a second checkout, starts in seconds.

set -Eeuo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

TOOLS=${AIFV_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/aifv/tools}
WASM=wasm32-unknown-unknown
export PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin

say() { printf 'aifv: %s\n' "$*" >&2; }
die() { say "$*"; exit 1; }
has() { command -v "$1" >/dev/null 2>&1; }
trap '[ "$BASH_SUBSHELL" != 0 ] || say "stopped, because this failed: $BASH_COMMAND"' ERR

# macOS has no timeout command, but it has perl.
within() {
  if has timeout; then timeout "$@"; else perl -e 'alarm shift; exec @ARGV' "$@"; fi
}

# Installs Debian packages, and never removes one. Fails where there is no apt.
apt_install() {
  has apt-get || return 1
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=120)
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
  local oldest version
  oldest=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
  version=$(rustc --version | cut -d ' ' -f 2) || die "$(command -v rustc) does not run. Try: rustup default stable"
  [ "$(cut -d . -f 2 <<<"$version")" -ge "${oldest#1.}" ] ||
    die "$(command -v rustc) is Rust $version, and this needs $oldest. Update it, or put a newer one first on PATH."
  has cc || apt_install build-essential ||
    die "Rust needs a C linker. Install one (on macOS: xcode-select --install) and run this again."
}

need_node() {
  if ! has node || ! has npm; then die "Node.js is missing. Install version 20 or later, with npm."; fi
}

has_wasm_target() { [ -d "$(rustc --print sysroot)/lib/rustlib/$WASM" ]; }

is_rustups() { has rustup && [ "$(rustup which rustc 2>/dev/null)" -ef "$(rustc --print sysroot)/bin/rustc" ]; }

DEBIAN_RUST=(rustc-web cargo-web rust-web-src lld-22)

# Prefers rustup's target. Where that cannot be downloaded, Debian's compiler builds the modules.
need_wasm_target() {
  need_rust
  if has_wasm_target; then return; fi
  if ! has dpkg || ! dpkg -s "${DEBIAN_RUST[@]}" >/dev/null 2>&1; then
    is_rustups || die "the first Rust on PATH, $(command -v rustc), has no $WASM target, and is not rustup's, \
so none can be added. Install rustup (https://rustup.rs), and put ${CARGO_HOME:-$HOME/.cargo}/bin first on PATH."
    say "installing Rust's $WASM target with rustup"
    if within 120 rustup target add "$WASM" >&2; then return; fi
    say "rustup could not add the target; trying Debian's compiler, for WebAssembly only"
    apt_install "${DEBIAN_RUST[@]}" ||
      die "there is no WebAssembly target. With a network, run: rustup target add $WASM"
  fi
  export AIFV_WASM_CARGO=$PWD/scripts/lib/debian-cargo
}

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

# Sets FIREFOX and GECKODRIVER, to the oldest supported Firefox where conda-forge is at hand.
# Selenium finds or downloads whichever is not set.
need_firefox() {
  local prefix=$TOOLS/firefox
  if [ -n "${FIREFOX:-}" ] || ! has micromamba || [ "$(uname)" != Linux ]; then return; fi
  if [ ! -x "$prefix/bin/geckodriver" ]; then
    say "installing Firefox 115 and geckodriver into $prefix"
    micromamba create -q -y -p "$prefix" -c conda-forge firefox=115 geckodriver >&2 || true
  fi
  "$prefix/bin/firefox" --version >/dev/null 2>&1 ||
    apt_install libdbus-glib-1-2 libgtk-3-0 libasound2 libx11-xcb1 libxtst6 || true
  if ! "$prefix/bin/firefox" --version >/dev/null 2>&1; then
    say "Firefox 115 does not run from $prefix, so Selenium will look for another"
    return
  fi
  export FIREFOX=$prefix/bin/FirefoxApp/firefox GECKODRIVER=$prefix/bin/geckodriver
}

need_linters() {
  need_rust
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
  cargo site build
}
