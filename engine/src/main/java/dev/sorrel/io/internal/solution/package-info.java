/** Solution and start files. */
package dev.sorrel.io.internal.solution;
