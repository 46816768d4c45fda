/** The MPS format, free and fixed. */
package dev.sorrel.io.internal.mps;
