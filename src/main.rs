fn main() {
    std::process::exit(torus::run_program())
}
