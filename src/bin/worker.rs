fn main() {
    unless::programs::worker();
}
