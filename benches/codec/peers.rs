//! huff0, FSE and zlib-rs, each as a whole compressor.
//!
//! The first two come from the C library that `zstd-sys` builds. They get blocks of 128 KiB, their
//! most, and are spared all framing: a block's size is kept beside the output, and is not counted.
//! No peer computes a checksum.
#![allow(unsafe_code)]

use zlib_rs::{DeflateConfig, InflateConfig, ReturnCode, Strategy};
// Links the C library.
use zstd_sys as _;

const BLOCK: usize = 128 << 10;

/// Raw deflate, without a header or a checksum.
const RAW: i32 = -15;

/// The defaults of both coders.
const HUFF0_LOG: u32 = 11;
const FSE_LOG: u32 = 12;

// These are internal to zstd, so its bindings lack them. See lib/common/{huf,fse}.h.
unsafe extern "C" {
    fn HUF_compress4X_repeat(
        to: *mut u8,
        room: usize,
        from: *const u8,
        length: usize,
        last_symbol: u32,
        log: u32,
        work: *mut u64,
        work_size: usize,
        table: *mut u64,
        repeat: *mut i32,
        flags: i32,
    ) -> usize;
    fn HUF_decompress4X_hufOnly_wksp(
        table: *mut u32,
        to: *mut u8,
        length: usize,
        from: *const u8,
        size: usize,
        work: *mut u64,
        work_size: usize,
        flags: i32,
    ) -> usize;
    fn HIST_count_wksp(
        counts: *mut u32,
        last_symbol: *mut u32,
        from: *const u8,
        length: usize,
        work: *mut u64,
        work_size: usize,
    ) -> usize;
    fn FSE_optimalTableLog(most: u32, length: usize, last_symbol: u32) -> u32;
    fn FSE_normalizeCount(
        shares: *mut i16,
        log: u32,
        counts: *const u32,
        length: usize,
        last_symbol: u32,
        is_fine: u32,
    ) -> usize;
    fn FSE_writeNCount(
        to: *mut u8,
        room: usize,
        shares: *const i16,
        last_symbol: u32,
        log: u32,
    ) -> usize;
    fn FSE_buildCTable_wksp(
        table: *mut u64,
        shares: *const i16,
        last_symbol: u32,
        log: u32,
        work: *mut u64,
        work_size: usize,
    ) -> usize;
    fn FSE_compress_usingCTable(
        to: *mut u8,
        room: usize,
        from: *const u8,
        length: usize,
        table: *const u64,
    ) -> usize;
    fn FSE_decompress_wksp_bmi2(
        to: *mut u8,
        room: usize,
        from: *const u8,
        size: usize,
        most_log: u32,
        work: *mut u64,
        work_size: usize,
        has_bmi2: i32,
    ) -> usize;
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Huff0,
    Fse,
    Zlib,
}

/// A peer, with all its memory taken beforehand.
pub struct Peer {
    kind: Kind,
    packed: Vec<u8>,
    sizes: Vec<usize>,
    /// Larger than any table or workspace that the calls need.
    table: Vec<u64>,
    work: Vec<u64>,
    has_bmi2: i32,
}

fn checked(result: usize) -> usize {
    assert!(result <= 2 * BLOCK, "zstd's error {}", result.wrapping_neg());
    result
}

impl Peer {
    pub fn new(kind: Kind, length: usize) -> Self {
        #[cfg(target_arch = "x86_64")]
        let has_bmi2 = is_x86_feature_detected!("bmi2").into();
        #[cfg(not(target_arch = "x86_64"))]
        let has_bmi2 = 0;
        let (packed, table) = (vec![0; 2 * (length + BLOCK)], vec![0; 1 << 13]);
        Self { kind, packed, sizes: Vec::new(), work: table.clone(), table, has_bmi2 }
    }

    /// Returns the compressed size.
    pub fn compress(&mut self, bytes: &[u8]) -> usize {
        self.sizes.clear();
        if self.kind == Kind::Zlib {
            let strategy = Strategy::HuffmanOnly;
            let config = DeflateConfig { strategy, window_bits: RAW, ..Default::default() };
            let (deflated, status) = zlib_rs::compress_slice(&mut self.packed, bytes, config);
            assert_eq!(status, ReturnCode::Ok);
            self.sizes.push(deflated.len());
            return deflated.len();
        }
        let mut at = 0;
        for block in bytes.chunks(BLOCK) {
            let mut size = self.compress_block(block, at);
            if size == 0 || size >= block.len() {
                self.packed[at..][..block.len()].copy_from_slice(block);
                size = block.len();
            }
            self.sizes.push(size);
            at += size;
        }
        at
    }

    /// Returns 0 for a block to be stored, and 1 for a run.
    fn compress_block(&mut self, block: &[u8], at: usize) -> usize {
        let (room, from, length) = (2 * BLOCK, block.as_ptr(), block.len());
        let (to, table) = (self.packed[at..][..room].as_mut_ptr(), self.table.as_mut_ptr());
        let (work, work_size) = (self.work.as_mut_ptr(), 8 * self.work.len());
        let (mut counts, mut shares, mut last) = ([0; 256], [0; 256], 255);
        // SAFETY: each pointer has the room that is passed with it, or that its header asks for.
        unsafe {
            if self.kind == Kind::Huff0 {
                return checked(HUF_compress4X_repeat(
                    to,
                    room,
                    from,
                    length,
                    last,
                    HUFF0_LOG,
                    work,
                    work_size,
                    table,
                    &mut 0,
                    self.has_bmi2,
                ));
            }
            if HIST_count_wksp(counts.as_mut_ptr(), &mut last, from, length, work, work_size)
                == length
            {
                *to = block[0];
                return 1;
            }
            let (log, shares) = (FSE_optimalTableLog(FSE_LOG, length, last), shares.as_mut_ptr());
            checked(FSE_normalizeCount(shares, log, counts.as_ptr(), length, last, 1));
            let head = checked(FSE_writeNCount(to, room, shares, last, log));
            checked(FSE_buildCTable_wksp(table, shares, last, log, work, work_size));
            match checked(FSE_compress_usingCTable(to.add(head), room - head, from, length, table))
            {
                0 => 0,
                size => head + size,
            }
        }
    }

    /// Restores what was compressed last.
    pub fn decompress(&mut self, bytes: &mut [u8]) {
        let mut packed = &self.packed[..];
        if self.kind == Kind::Zlib {
            let config = InflateConfig { window_bits: RAW };
            let (_, status) = zlib_rs::decompress_slice(bytes, &packed[..self.sizes[0]], config);
            return assert_eq!(status, ReturnCode::Ok);
        }
        let (work, work_size) = (self.work.as_mut_ptr(), 8 * self.work.len());
        for (block, &size) in bytes.chunks_mut(BLOCK).zip(&self.sizes) {
            let (from, to, length) = (packed.as_ptr(), block.as_mut_ptr(), block.len());
            let table = self.table.as_mut_ptr().cast::<u32>();
            // SAFETY: as in `compress_block`.
            match self.kind {
                _ if size == length => block.copy_from_slice(&packed[..size]),
                _ if size == 1 => block.fill(packed[0]),
                Kind::Huff0 => unsafe {
                    // A table starts with the most bits that may index it, as in zstd's decoder.
                    *table = 12 * 0x0100_0001;
                    checked(HUF_decompress4X_hufOnly_wksp(
                        table,
                        to,
                        length,
                        from,
                        size,
                        work,
                        work_size,
                        self.has_bmi2,
                    ));
                },
                _ => unsafe {
                    checked(FSE_decompress_wksp_bmi2(
                        to,
                        length,
                        from,
                        size,
                        FSE_LOG,
                        work,
                        work_size,
                        self.has_bmi2,
                    ));
                },
            }
            packed = &packed[size..];
        }
    }
}
