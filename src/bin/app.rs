fn main() {
    unless::programs::page();
}
