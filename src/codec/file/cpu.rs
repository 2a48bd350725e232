//! Choosing a processor's wider instructions at run time.

#[cfg(test)]
thread_local! {
    /// Makes this thread take the plain path, which the tests compare the other with.
    pub(super) static IS_PLAIN: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
}

/// Proof that the processor has the wider instructions.
#[derive(Clone, Copy)]
pub(super) struct Wide(());

/// Evaluates an expression, compiled for AVX2 and BMI2 if the processor has them. Only what is
/// inlined into it gains, so its hot callees are `#[inline(always)]`.
macro_rules! fastest {
    (|$wide:ident| $work:expr) => {
        $crate::codec::file::cpu::dispatch(
            #[inline(always)]
            |$wide| $work,
        )
    };
    ($work:expr) => {
        $crate::codec::file::cpu::fastest!(|_wide| $work)
    };
}
pub(super) use fastest;

#[inline(always)]
pub(super) fn dispatch<T>(work: impl FnOnce(Option<Wide>) -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if is_wide() {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,movbe,popcnt")]
        fn wide<T>(work: impl FnOnce(Option<Wide>) -> T) -> T {
            work(Some(Wide(())))
        }
        // SAFETY: `is_wide` has found each feature that `wide` is compiled with.
        #[allow(unsafe_code)]
        return unsafe { wide(work) };
    }
    work(None)
}

#[cfg(target_arch = "x86_64")]
#[inline]
fn is_wide() -> bool {
    static IS_WIDE: std::sync::LazyLock<bool> = std::sync::LazyLock::new(|| {
        is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("lzcnt")
            && is_x86_feature_detected!("movbe")
            && is_x86_feature_detected!("popcnt")
    });
    #[cfg(test)]
    if IS_PLAIN.get() {
        return false;
    }
    *IS_WIDE
}
