# shellcheck shell=bash
# Sourced by the other scripts. Each need_* function puts a tool on PATH, installing it if it is missing.
# Whatever has to be compiled goes into a per-user cache, so a fresh clone does not repeat it.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
CACHE=${HALFSTEP_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/halfstep}
WASM_TARGET=wasm32-unknown-unknown
TRUNK_VERSION=0.21.14
BINDGEN_VERSION=0.2.129 # The same as the wasm-bindgen crate in Cargo.toml.
BINARYEN_VERSION=132
mkdir -p "$CACHE/bin"
export PATH="$CACHE/bin:$PATH"

say() { printf 'halfstep: %s\n' "$*" >&2; }
die() { say "$*"; exit 1; }
have() { command -v "$1" >/dev/null 2>&1; }
as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }

# apt_install "about a minute" package...
apt_install() {
  local duration=$1
  shift
  have apt-get || die "please install these with your package manager, then try again: $*"
  say "installing Debian packages ($duration): $*"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-remove --no-install-recommends "$@" >/dev/null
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

need_rust() {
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

# Unpacks a release archive's programs into the cache. Fails quietly where releases cannot be reached.
fetch_release() {
  local url=$1 folder
  shift
  have curl || return 1
  folder=$(mktemp -d)
  curl -fsSL --connect-timeout 5 "$url" 2>/dev/null | tar -xz -C "$folder" 2>/dev/null || return 1
  for program in "$@"; do
    find "$folder" -type f -name "$program" -exec cp {} "$CACHE/bin/" \;
  done
  rm -rf "$folder"
  "$CACHE/bin/$1" --version >/dev/null 2>&1 || { rm -f "$CACHE/bin/$1"; return 1; }
}

release_triple() {
  local arch
  arch=$(uname -m | sed 's/arm64/aarch64/')
  case $(uname -s) in
    Darwin) echo "$arch-apple-darwin" ;;
    *) echo "$arch-unknown-linux-musl" ;;
  esac
}

compile_tool() {
  CARGO_PROFILE_DEV_DEBUG=0 cargo install --quiet --locked --debug --force --root "$CACHE" "$@"
}

need_bindgen() {
  [ "$(wasm-bindgen --version 2>/dev/null)" = "wasm-bindgen $BINDGEN_VERSION" ] && have wasm-bindgen-test-runner && return
  say "installing wasm-bindgen $BINDGEN_VERSION (seconds if prebuilt, else about 3 minutes, once)"
  local release="https://github.com/wasm-bindgen/wasm-bindgen/releases/download/$BINDGEN_VERSION"
  fetch_release "$release/wasm-bindgen-$BINDGEN_VERSION-$(release_triple).tar.gz" wasm-bindgen wasm-bindgen-test-runner ||
    compile_tool "wasm-bindgen-cli@$BINDGEN_VERSION"
}

need_trunk() {
  have trunk && return
  say "installing Trunk $TRUNK_VERSION (seconds if prebuilt, else about 7 minutes, once)"
  fetch_release "https://github.com/trunk-rs/trunk/releases/download/v$TRUNK_VERSION/trunk-$(release_triple).tar.gz" trunk ||
    compile_tool --no-default-features "trunk@$TRUNK_VERSION"
}

need_node() {
  have node && have npm && return
  apt_install "about a minute" nodejs npm
}

need_binaryen() {
  need_node
  export WASM_OPT=$CACHE/node_modules/binaryen/bin/wasm-opt
  [ -f "$WASM_OPT" ] && return
  say "installing Binaryen $BINARYEN_VERSION from npm (under a minute, once)"
  npm install --silent --prefix "$CACHE" "binaryen@$BINARYEN_VERSION"
}

# Elsewhere than on Debian the build goes on without it, and says so.
need_xz() {
  have xz || ! have apt-get || apt_install "under a minute" xz-utils
}

# These make the download 3% smaller. LLVM before 22 refuses them, so they cannot go in .cargo/config.toml.
#   max-store-memcpy   moves a struct by one instruction, where it took a load and a store for every 8 bytes
#   disable-lsr        leaves a loop one counter; the browser's own compiler picks the addressing
#   argpromotion, off  passes a pointer, where each caller loaded the fields behind it
use_compact_code() {
  rustc -C llvm-args=--help-hidden 2>/dev/null | grep -e --max-store-memcpy= >/dev/null || return 0
  local flags="-C llvm-args=--max-store-memcpy=1 -C llvm-args=--disable-lsr -C llvm-args=--opt-disable=argpromotion"
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS=$flags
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
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="${CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS:-} $flags"
}

need_build_tools() {
  need_rust
  use_compact_code
  need_binaryen
  need_node_packages
  need_xz
  need_bindgen
  need_trunk
  # Last, since the tools are compiled with stable flags.
  use_bare_panics
}

need_chromium() {
  if [ -z "${CHROMIUM:-}" ] && ! have chromium && ! have google-chrome || { [ -z "${CHROMEDRIVER:-}" ] && ! have chromedriver; }; then
    apt_install "about 2 minutes" chromium chromium-driver
  fi
  CHROMIUM=${CHROMIUM:-$(command -v chromium || command -v google-chrome)}
  CHROMEDRIVER=${CHROMEDRIVER:-$(command -v chromedriver)}
  export CHROMIUM CHROMEDRIVER
}

# need_node_packages [folder]
need_node_packages() {
  local folder=$ROOT/${1:-.}
  need_node
  [ "$folder/node_modules/.package-lock.json" -nt "$folder/package-lock.json" ] && return
  say "installing the npm packages in ${1:-.}/package.json (under a minute)"
  (cd "$folder" && npm ci --silent)
}

need_rust_linters() {
  cargo fmt --version >/dev/null 2>&1 && cargo clippy --version >/dev/null 2>&1 && return
  say "adding rustfmt and clippy with rustup (under a minute)"
  rustup component add rustfmt clippy
}

# Debian's builds. On other systems, the tests skip a browser that is not on PATH, and say so.
need_other_browsers() {
  have firefox-esr && have WebKitWebDriver && have xvfb-run && return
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
