//! A progress bar that appears only on a terminal, and only once work has proved long.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const PATIENCE: Duration = Duration::from_millis(400);
const TICK: Duration = Duration::from_millis(100);

/// Does the work, which may advance the bar towards `bytes`. The bar is gone when this returns.
pub fn during<T>(activity: &str, bytes: Option<u64>, work: impl FnOnce(&ProgressBar) -> T) -> T {
    let bar = ProgressBar::with_draw_target(bytes, ProgressDrawTarget::hidden());
    if !io::stderr().is_terminal() {
        return work(&bar);
    }
    let template = if bytes.is_some() { "{msg} {wide_bar} {bytes}/{total_bytes}" } else { "{msg} {spinner} {elapsed}" };
    bar.set_style(ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar()));
    bar.set_message(activity.to_owned());

    thread::scope(|scope| {
        let (_working, done) = mpsc::channel::<()>();
        let shown = bar.clone();
        // Without a thread to spare, the work goes on unwatched.
        let _ = thread::Builder::new().spawn_scoped(scope, move || {
            let is_running = |wait| done.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
            if is_running(PATIENCE) {
                shown.set_draw_target(ProgressDrawTarget::stderr());
                while is_running(TICK) {
                    shown.tick();
                }
                shown.finish_and_clear();
            }
        });
        work(&bar)
    })
}
