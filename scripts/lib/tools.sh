# shellcheck shell=bash
# Sourced by the other scripts. Each need_* function puts a tool on PATH, installing it if it is missing or is the wrong
# version. Tools go into a per-user cache, so a fresh clone does not fetch them again. Written for macOS's bash 3.2.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
CACHE=${HALFSTEP_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/halfstep}
WASM_TARGET=wasm32-unknown-unknown
TRUNK_VERSION=0.21.14
BINDGEN_VERSION=0.2.129 # The same as the wasm-bindgen crate in Cargo.toml.
BINARYEN_VERSION=132
ACTIONLINT_VERSION=1.7.12
OLDEST_RUST=$(sed -n 's/^rust-version = "\(.*\)".*/\1/p' "$ROOT/Cargo.toml")
OLDEST_NODE=18 # Debian 12's.
# shellcheck disable=SC2034 # The other scripts read it.
OLDEST_NODE_FOR_TESTS=20.19 # Playwright and the other test packages ask for it.
OLDEST_XZ=5

# The scripts change folder, and call each other.
case $CACHE in /*) ;; *) export HALFSTEP_CACHE=$PWD/$CACHE; CACHE=$HALFSTEP_CACHE ;; esac
mkdir -p "$CACHE/bin"
export PATH="$CACHE/bin:$PATH"

# By convention any text in NO_COLOR turns colour off, but Trunk refuses all except "true" and "false".
case ${NO_COLOR:-} in
  "") unset NO_COLOR ;;
  false) ;;
  *) export NO_COLOR=true ;;
esac

say() { printf 'halfstep: %s\n' "$*" >&2; }
die() { say "$*"; exit 1; }
have() { command -v "$1" >/dev/null 2>&1; }
as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }

# The first dotted number that a program gives as its version. Nothing, if it does not run.
version_of() {
  { "$1" --version 2>/dev/null || true; } | sed -n '1s/^[^0-9]*\([0-9][0-9]*\.[0-9.]*[0-9]\).*/\1/p'
}

# is_at_least PROGRAM VERSION
is_at_least() {
  local found oldest part
  IFS=. read -ra found <<<"$(version_of "$1")"
  IFS=. read -ra oldest <<<"$2"
  for part in 0 1 2; do
    [ "${found[part]:-0}" -gt "${oldest[part]:-0}" ] && return 0
    [ "${found[part]:-0}" -lt "${oldest[part]:-0}" ] && return 1
  done
  return 0
}

is_exactly() { [ "$(version_of "$1")" = "$2" ]; }

# What is there, for a message: "/usr/bin/node is version 16.20.2".
describe() {
  local version
  version=$(version_of "$1")
  if ! have "$1"; then
    echo "$1 is not installed"
  elif [ -z "$version" ]; then
    echo "$(command -v "$1") gives no version"
  else
    echo "$(command -v "$1") is version $version"
  fi
}

# apt_install "about a minute" package...
apt_install() {
  local duration=$1
  shift
  have apt-get || die "please install these with your package manager, then try again: $*"
  say "installing Debian packages ($duration): $*"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-remove --no-install-recommends "$@" >/dev/null
}

# conda_install PACKAGE VERSION
# Leaves conda-forge's build in $CACHE/conda/PACKAGE. The client checks each archive against the channel's SHA-256.
conda_install() {
  local client folder=$CACHE/conda/$1
  client=$(command -v micromamba || command -v mamba || command -v conda) || return 1
  rm -rf "$folder"
  "$client" create --quiet --yes --prefix "$folder" --override-channels --channel conda-forge "$1=$2" >/dev/null 2>&1 && return
  say "conda-forge did not supply $1 $2"
  rm -rf "$folder"
  return 1
}

# conda_program PROGRAM VERSION
conda_program() {
  conda_install "$1" "$2" && is_exactly "$CACHE/conda/$1/bin/$1" "$2" && ln -sf "../conda/$1/bin/$1" "$CACHE/bin/$1"
}

has_wasm_target() {
  have rustc && compgen -G "$(rustc --print sysroot)/lib/rustlib/$WASM_TARGET/lib/libstd-*.rlib" >/dev/null
}

# Only these links go ahead of rustup's, so nothing else on PATH changes.
use_debian_rust() {
  local tool
  mkdir -p "$CACHE/debian-rust"
  for tool in cargo rustc rustdoc rustfmt cargo-fmt cargo-clippy clippy-driver; do
    ln -sf "/usr/bin/$tool" "$CACHE/debian-rust/$tool"
  done
  export PATH="$CACHE/debian-rust:$PATH"
}

# Debian's ready-made wasm library is too old, so build one from Debian's Rust source.
build_wasm_std() {
  local crate rustlib host
  say "building Rust's standard library for WebAssembly (about 3 minutes, once)"
  crate=$(mktemp -d)
  cargo init --quiet --lib --vcs none --name placeholder "$crate"
  (cd "$crate" && RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
    cargo build --quiet --release -Zbuild-std=std,panic_abort,test --target "$WASM_TARGET" --target-dir target)
  rustlib=$(rustc --print sysroot)/lib/rustlib
  host=$(rustc -vV | sed -n 's/^host: //p')
  as_root mkdir -p "$rustlib/$WASM_TARGET/lib" "$rustlib/$host/bin"
  as_root ln -sf /usr/lib/llvm-22/bin/lld "$rustlib/$host/bin/rust-lld"
  as_root find "$crate/target/$WASM_TARGET/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) \
    ! -name 'libplaceholder*' -exec cp {} "$rustlib/$WASM_TARGET/lib/" \;
  rm -rf "$crate"
}

need_wasm_target() {
  has_wasm_target && return
  if [ ! -d "$CACHE/debian-rust" ] && have rustup; then
    say "adding Rust's WebAssembly target with rustup (under a minute)"
    rustup target add "$WASM_TARGET" 2>/dev/null && return
    say "rustup cannot download it; using Debian's Rust instead"
  fi
  have apt-get || die "install Rust from rustup.rs, run 'rustup target add $WASM_TARGET', then try again"
  if ! dpkg -s rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web lld-22 >/dev/null 2>&1; then
    apt_install "about a minute" rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web lld-22
  fi
  use_debian_rust
  has_wasm_target || build_wasm_std
}

need_rust() {
  need_wasm_target
  is_at_least rustc "$OLDEST_RUST" ||
    die "Rust $OLDEST_RUST or later is needed, and $(describe rustc). Run 'rustup update', or see rustup.rs"
}

download() { curl -fsSL --connect-timeout 5 --output "$2" "$1" 2>/dev/null; }

sha256_of() {
  if have sha256sum; then sha256sum; else shasum -a 256; fi <"$1" 2>/dev/null | cut -c 1-64
}

# download_checked URL CHECKSUM_URL FILE
download_checked() {
  local published
  download "$1" "$3" || return 1
  published=$(download "$2" "$3.sha256" && cut -c 1-64 "$3.sha256") || published=
  [ ${#published} = 64 ] || { say "not using $1, since it has no published SHA-256"; return 1; }
  [ "$(sha256_of "$3")" = "$published" ] || { say "not using $1, since it does not match its published SHA-256"; return 1; }
}

# unpack_programs ARCHIVE VERSION PROGRAM...
unpack_programs() {
  local archive=$1 version=$2 folder=$1.unpacked program
  shift 2
  mkdir "$folder" && tar -xzf "$archive" -C "$folder" 2>/dev/null || return 1
  for program in "$@"; do
    # It may be a link, which cp would write through.
    rm -f "$CACHE/bin/$program"
    find "$folder" -type f -name "$program" -exec cp {} "$CACHE/bin/" \;
    [ -x "$CACHE/bin/$program" ] || return 1
  done
  is_exactly "$CACHE/bin/$1" "$version" || { rm -f "$CACHE/bin/$1"; return 1; }
}

release_triple() {
  local arch
  arch=$(uname -m | sed 's/arm64/aarch64/')
  case $(uname -s) in
    Darwin) echo "$arch-apple-darwin" ;;
    Linux) echo "$arch-unknown-linux-musl" ;;
    *) return 1 ;;
  esac
}

# fetch_release URL_BEFORE_TRIPLE CHECKSUM_EXTENSION VERSION PROGRAM...
# Puts the makers' own build in the cache. Fails quietly where releases cannot be reached.
fetch_release() {
  local url folder status=0
  have curl && url=$1-$(release_triple).tar.gz || return 1
  folder=$(mktemp -d)
  download_checked "$url" "$url.$2" "$folder/release" && unpack_programs "$folder/release" "${@:3}" || status=1
  rm -rf "$folder"
  return $status
}

compile_tool() {
  CARGO_PROFILE_DEV_DEBUG=0 cargo install --quiet --locked --debug --force --root "$CACHE" "$@"
}

need_prebuilt_bindgen() {
  is_exactly wasm-bindgen "$BINDGEN_VERSION" && have wasm-bindgen-test-runner && return
  say "installing wasm-bindgen $BINDGEN_VERSION and its test runner (seconds if prebuilt): $(describe wasm-bindgen)"
  local release=https://github.com/wasm-bindgen/wasm-bindgen/releases/download/$BINDGEN_VERSION
  fetch_release "$release/wasm-bindgen-$BINDGEN_VERSION" sha256sum "$BINDGEN_VERSION" wasm-bindgen wasm-bindgen-test-runner
}

compile_bindgen() {
  say "compiling wasm-bindgen (about 3 minutes, once)"
  compile_tool "wasm-bindgen-cli@$BINDGEN_VERSION"
}

need_bindgen() { need_prebuilt_bindgen || compile_bindgen; }

need_trunk() {
  is_exactly trunk "$TRUNK_VERSION" && return
  say "installing Trunk $TRUNK_VERSION (seconds if prebuilt): $(describe trunk)"
  fetch_release "https://github.com/trunk-rs/trunk/releases/download/v$TRUNK_VERSION/trunk" sha256 "$TRUNK_VERSION" trunk && return
  conda_program trunk "$TRUNK_VERSION" && return
  say "compiling Trunk (about 7 minutes, once)"
  compile_tool --no-default-features "trunk@$TRUNK_VERSION"
}

has_node() { is_at_least node "$1" && have npm; }

use_conda_node() { [ -x "$CACHE/conda/nodejs/bin/node" ] && export PATH="$CACHE/conda/nodejs/bin:$PATH"; }

# find_node OLDEST_VERSION
# The system's Node is never replaced: a newer one goes into the cache.
find_node() {
  has_node "$1" && return
  use_conda_node && has_node "$1" && return
  if have apt-get && ! { have node && have npm; }; then
    apt_install "about a minute" nodejs npm && has_node "$1" && return
  fi
  say "looking for Node 22 on conda-forge (under a minute): $(describe node)"
  conda_install nodejs 22 && use_conda_node && has_node "$1"
}

node_advice() { echo "Node $1 or later is needed, with npm, but $(describe node) and $(describe npm). See nodejs.org"; }

# need_node OLDEST_VERSION
need_node() { find_node "$1" || die "$(node_advice "$1")"; }

need_binaryen() {
  local package=$CACHE/node_modules/binaryen
  need_node "$OLDEST_NODE"
  export WASM_OPT=$package/bin/wasm-opt
  if [ -f "$WASM_OPT" ]; then
    grep -qs "\"version\": *\"$BINARYEN_VERSION\." "$package/package.json" && return
    say "$package is not version $BINARYEN_VERSION"
  fi
  say "installing Binaryen $BINARYEN_VERSION from npm (under a minute, once)"
  npm install --silent --prefix "$CACHE" "binaryen@$BINARYEN_VERSION" || die "npm could not install Binaryen"
}

# The build can go on without it. BusyBox's xz only unpacks, and gives no version.
need_xz() {
  is_at_least xz "$OLDEST_XZ" && return
  if have apt-get; then apt_install "under a minute" xz-utils; fi
  is_at_least xz "$OLDEST_XZ" || say "packing the download needs XZ Utils $OLDEST_XZ or later, and $(describe xz)"
}

# Compiles the standard library with the page, so that a panic is one trap with no message or source position. That
# makes the download 5% smaller. The flags are unstable, so a compiler that refuses them builds the page without.
use_bare_panics() {
  local flags="-Zunstable-options -Cpanic=immediate-abort -Zlocation-detail=none -Zfmt-debug=none"
  # shellcheck disable=SC2086
  RUSTC_BOOTSTRAP=1 rustc $flags --print sysroot >/dev/null 2>&1 || return 0
  [ -d "$(rustc --print sysroot)/lib/rustlib/src/rust/library" ] || rustup component add rust-src 2>/dev/null || return 0
  RUSTC_BOOTSTRAP=1 cargo fetch --quiet --locked --target "$WASM_TARGET" -Zbuild-std=std,panic_abort 2>/dev/null || return 0
  export RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std,panic_abort CARGO_UNSTABLE_BUILD_STD_FEATURES=
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS=$flags
}

# As Trunk does, so that it finds the work done. A failure is left for Trunk to report.
compile_page() {
  use_bare_panics
  say "compiling the page meanwhile (about 3 minutes)"
  (cd "$ROOT" && cargo build --quiet --release --target "$WASM_TARGET" --bin halfstep-page 2>/dev/null) || true
}

need_build_tools() {
  need_rust
  need_binaryen
  need_node_packages
  need_xz
  need_trunk
  # Most of the page's compilation leaves a core idle. A pipeline runs both at once, and Ctrl-C stops both.
  if ! need_prebuilt_bindgen; then
    compile_bindgen >&2 | compile_page
    is_exactly wasm-bindgen "$BINDGEN_VERSION" || die "wasm-bindgen could not be compiled"
  fi
  # Last, since the tools are compiled with stable flags.
  use_bare_panics
}

# mac_program APPLICATION PROGRAM
# Prints the path of a program in a macOS application, which is never on PATH.
mac_program() {
  local folder
  for folder in "$HOME/Applications" /Applications; do
    [ -x "$folder/$1.app/Contents/MacOS/$2" ] && echo "$folder/$1.app/Contents/MacOS/$2" && return
  done
  return 1
}

installed_chromium() {
  local name
  for name in chromium google-chrome google-chrome-stable chromium-browser; do
    command -v "$name" && return
  done
  for name in "Google Chrome" Chromium "Microsoft Edge"; do
    mac_program "$name" "$name" && return
  done
  return 1
}

# Sets CHROMIUM. Fails where there is neither a browser nor apt.
find_chromium() {
  if [ -z "${CHROMIUM:-}" ] && ! installed_chromium >/dev/null && have apt-get; then
    apt_install "about 2 minutes" chromium chromium-driver
  fi
  CHROMIUM=${CHROMIUM:-$(installed_chromium)} || return 1
  have "$CHROMIUM" || die "CHROMIUM is set to $CHROMIUM, which is not a program"
  export CHROMIUM
}

# Sets CHROMEDRIVER, which only wasm-bindgen-test uses.
find_chromedriver() {
  if [ -z "${CHROMEDRIVER:-}" ] && ! have chromedriver && have apt-get; then
    apt_install "about 2 minutes" chromium chromium-driver
  fi
  CHROMEDRIVER=${CHROMEDRIVER:-$(command -v chromedriver)} || return 1
  have "$CHROMEDRIVER" || die "CHROMEDRIVER is set to $CHROMEDRIVER, which is not a program"
  export CHROMEDRIVER
}

chromium_advice() { echo "no Chrome or Chromium was found. Install one, or set CHROMIUM to its program"; }

need_chromium() { find_chromium || die "$(chromium_advice)"; }

# need_node_packages [folder]
# shellcheck disable=SC2120
need_node_packages() {
  local folder=$ROOT/${1:-.}
  need_node "$OLDEST_NODE"
  [ "$folder/node_modules/.package-lock.json" -nt "$folder/package-lock.json" ] && return
  say "installing the npm packages in ${1:-.}/package.json (under a minute)"
  (cd "$folder" && npm ci --silent) || die "'npm ci' failed in $folder; run it there to see why"
}

need_rust_linters() {
  cargo fmt --version >/dev/null 2>&1 && cargo clippy --version >/dev/null 2>&1 && return
  say "adding rustfmt and clippy with rustup (under a minute)"
  rustup component add rustfmt clippy
}

find_shellcheck() { have shellcheck || { have apt-get && apt_install "under a minute" shellcheck; }; }

find_actionlint() {
  have actionlint && return
  say "looking for actionlint $ACTIONLINT_VERSION on conda-forge (seconds)"
  conda_program actionlint "$ACTIONLINT_VERSION"
}

has_firefox() { have firefox-esr || have firefox; }
has_webkit() { have WebKitWebDriver && have xvfb-run; }

# Debian's builds, or the Firefox of macOS. The tests skip a browser that is not on PATH.
need_other_browsers() {
  local firefox
  if firefox=$(mac_program Firefox firefox); then export PATH="$PATH:${firefox%/*}"; fi
  have firefox-esr && has_webkit && return
  have apt-get && apt-cache show firefox-esr >/dev/null 2>&1 || return 0
  apt_install "about 3 minutes" firefox-esr webkit2gtk-driver xvfb xauth
}

has_tex() {
  have pdflatex && have xelatex && have pdftotext && have fc-list || return 1
  kpsewhich tikz.sty lmodern.sty >/dev/null && [ -n "$(fc-list FreeSerif)" ] && [ -n "$(fc-list "WenQuanYi Micro Hei")" ]
}

# With two small fonts, which between them have the scripts that the tests use. Fails where there is no apt.
need_tex() {
  has_tex && return
  have apt-get || return 1
  apt_install "about 2 minutes" texlive-xetex lmodern fonts-freefont-otf fonts-wqy-microhei fontconfig poppler-utils ||
    die "TeX could not be installed"
  has_tex || die "Debian's TeX is installed, but $(command -v kpsewhich) lacks TikZ or Latin Modern, or a font is missing"
}

# In a virtual environment of its own. Fails where there is neither Python nor apt.
need_scikit_learn() {
  export HALFSTEP_PYTHON=$CACHE/python/bin/python
  "$HALFSTEP_PYTHON" -c "import sklearn" 2>/dev/null && return
  if ! python3 -c "import ensurepip" 2>/dev/null; then
    have apt-get || return 1
    apt_install "under a minute" python3-venv
  fi
  say "installing scikit-learn from PyPI (under a minute, once)"
  python3 -m venv --clear "$CACHE/python" && "$HALFSTEP_PYTHON" -m pip install --quiet --no-compile scikit-learn ||
    die "scikit-learn could not be installed"
}
