//! Stands in for the `wasm-bindgen` command where that is not installed, and writes the same files.
//! The real one comes with a test runner, a web server and TLS, which take minutes to build.

use anyhow::{Result, bail};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    match arguments[..] {
        ["--version"] => println!("wasm-bindgen {}", wasm_bindgen_shared::version()),
        ["--target", target @ ("web" | "no-modules"), "--no-typescript", "--out-dir", folder, module] => {
            Bindgen::new()
                .input_path(module)
                .web(target == "web")?
                .no_modules(target == "no-modules")?
                .omit_default_module_path(false)
                .generate(folder)?;
        }
        _ => bail!("usage: wasm-bindgen --target web|no-modules --no-typescript --out-dir FOLDER MODULE"),
    }
    Ok(())
}
