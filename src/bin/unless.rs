fn main() -> std::process::ExitCode {
    unless::programs::command()
}
