//! Comparisons with Huffman’s code.
