//! The `aifv` command.

fn main() -> std::process::ExitCode {
    aifv::cli::main()
}
