fn main() {
    std::process::exit(torus::repl::main())
}
