/** Bytes and lines: gzip, encodings, numbers, limits, and faults that name their line. */
package dev.sorrel.io.internal.text;
