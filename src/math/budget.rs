//! Limits on work that come out the same on every machine.

/// An allowance of work, in a unit that its user defines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget(pub u64);

impl Budget {
    /// Takes `work` from the allowance if that much is left, and says whether it was.
    pub fn spend(&mut self, work: u64) -> bool {
        self.0.checked_sub(work).map(|left| self.0 = left).is_some()
    }
}
