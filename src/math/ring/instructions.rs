//! Choosing the instructions that a kernel runs on.

use super::lanes::{Block, Kernel};
#[cfg(target_arch = "x86_64")]
use super::x86;

/// Instructions that this processor has.
#[derive(Clone, Copy, Debug)]
pub enum InstructionSet {
    Portable,
    #[cfg(target_arch = "x86_64")]
    X86(x86::Extension),
}

impl InstructionSet {
    /// All that can be used here, the fastest first.
    pub fn available() -> impl Iterator<Item = Self> {
        let portable = std::iter::once(Self::Portable);
        #[cfg(target_arch = "x86_64")]
        return x86::Extension::detect().map(Self::X86).chain(portable);
        #[cfg(not(target_arch = "x86_64"))]
        portable
    }

    pub fn fastest() -> Self {
        Self::available().next().unwrap_or(Self::Portable)
    }

    pub fn run(self, kernel: impl Kernel) {
        match self {
            Self::Portable => kernel.run::<Block>(),
            #[cfg(target_arch = "x86_64")]
            Self::X86(extension) => extension.run(kernel),
        }
    }
}
