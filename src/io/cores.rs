//! Work that is shared out among the cores. The page has one.

/// The results of `count` jobs, in order.
#[cfg(not(target_arch = "wasm32"))]
pub fn each<T: Send, C: rayon::iter::FromParallelIterator<T>>(count: usize, job: impl Fn(usize) -> T + Sync) -> C {
    use rayon::prelude::*;
    (0..count).into_par_iter().map(&job).collect()
}

#[cfg(target_arch = "wasm32")]
pub fn each<T, C: FromIterator<T>>(count: usize, job: impl Fn(usize) -> T) -> C {
    (0..count).map(job).collect()
}
