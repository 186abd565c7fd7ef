//! The `aks-tutor` program.

fn main() -> std::process::ExitCode {
    aks_tutor::main()
}
