# Sourced by the other scripts: where things live, and how to run a wasm build.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cache=${XDG_CACHE_HOME:-$HOME/.cache}/unless
wasm=wasm32-unknown-unknown
debian_sysroot=$cache/sysroot

export PATH=$cache/tools/bin:$root/www/node_modules/.bin:$PATH
cd "$root"

# Prints the calling script's own list of its forms, and exits: with 0 if that was asked for, and otherwise with 2.
usage() {
  local text
  text=$(echo "usage:" && sed -n 's/^#   /  /p' "scripts/$(basename "$0")")
  if [[ $* == --help || $* == -h ]]; then echo "$text" && exit 0; fi
  echo "$text" >&2
  exit 2
}

has_wasm_target() {
  [[ -d $(rustc --print sysroot)/lib/rustlib/$wasm ]]
}

# Runs a command with a Rust that can build for the browser, in a target folder of its own.
with_wasm() {
  local settings=("CARGO_TARGET_DIR=$root/target/web") flags="-Ctarget-feature=+simd128 -Clink-arg=-zstack-size=8388608"
  if ! has_wasm_target; then
    # Debian's Rust has no linker for wasm, so borrow the one in the default toolchain.
    settings+=("PATH=$cache/tools/bin:/usr/bin:$PATH")
    settings+=("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=$(dirname "$(rustc --print target-libdir)")/bin/rust-lld")
    flags+=" --sysroot=$debian_sysroot"
  fi
  env "${settings[@]}" "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS=$flags" "$@"
}

# Compiles TypeScript files for Node into a fresh folder beside the packages that they import.
for_node() {
  local folder=www/generated/$1
  shift
  rm -rf "$folder"
  esbuild "$@" --bundle --platform=node --format=esm --packages=external --entry-names='[name]' \
    --outdir="$folder" --log-level=warning
}
