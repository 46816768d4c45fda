/** Model files (MPS and LP) and solution files. */
package dev.sorrel.io;
