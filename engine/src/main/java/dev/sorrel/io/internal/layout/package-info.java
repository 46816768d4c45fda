/** What the LP and MPS writers share: the order of rows, and legal names. */
package dev.sorrel.io.internal.layout;
