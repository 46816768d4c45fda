/** AMPL's {@code .nl} format, text and binary. */
package dev.sorrel.io.internal.nl;
