//! The `quadrica` command. On the page, `src/web/` is the entry instead.

#[cfg(not(target_arch = "wasm32"))]
fn main() -> std::process::ExitCode {
    quadrica::cli::run()
}

#[cfg(target_arch = "wasm32")]
fn main() {
    // Naming the library links its exports into the module.
    use quadrica as _;
}
