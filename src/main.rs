fn main() {
    halfstep::start();
}
