//! Times work, and prints it beside its peer's.

use std::hint::black_box;
use std::time::Instant;

/// The least time, in seconds, of several runs. Setting up and dropping are not counted.
pub fn best_after<S, T>(runs: usize, mut set_up: impl FnMut() -> S, mut work: impl FnMut(&mut S) -> T) -> f64 {
    let run = |_| {
        let mut state = set_up();
        let start = Instant::now();
        let result = black_box(work(&mut state));
        let seconds = start.elapsed().as_secs_f64();
        drop(result);
        seconds
    };
    (0..runs).map(run).fold(f64::INFINITY, f64::min)
}

pub fn best<T>(runs: usize, mut work: impl FnMut() -> T) -> f64 {
    best_after(runs, || (), |()| work())
}

/// The least of each of two timings. They take turns, so that a slow spell of the machine hits both.
pub fn best_in_turn(runs: usize, mut ours: impl FnMut() -> f64, mut peer: impl FnMut() -> f64) -> (f64, f64) {
    (0..runs).fold((f64::INFINITY, f64::INFINITY), |least, _| (least.0.min(ours()), least.1.min(peer())))
}

pub enum Target {
    TimesFaster(f64),
    AtMost(f64),
}

pub fn header(title: &str) {
    println!("\n{title}\n\n| Work | Ours | Peer | Ratio | Target |\n|---|---|---|---|---|");
}

pub fn row(work: &str, ours: f64, peer: &str, theirs: f64, target: Target) {
    let milliseconds = |seconds: f64| format!("{:.*} ms", usize::from(seconds < 0.1), seconds * 1e3);
    print_row(work, &milliseconds(ours), &format!("{peer} {}", milliseconds(theirs)), ours / theirs, target);
}

pub fn print_row(work: &str, ours: &str, peer: &str, share: f64, target: Target) {
    let (ratio, target, is_met) = match target {
        Target::TimesFaster(times) => {
            (format!("{:.1}× faster", 1.0 / share), format!("≥ {times}×"), 1.0 / share >= times)
        }
        Target::AtMost(most) => (format!("{share:.2}×"), format!("≤ {most}×"), share <= most),
    };
    println!("| {work} | {ours} | {peer} | {ratio} | {target}{} |", if is_met { "" } else { ", missed" });
}
