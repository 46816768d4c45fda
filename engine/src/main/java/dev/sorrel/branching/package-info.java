/** Branching rules: the extension point and the classical rules. */
package dev.sorrel.branching;
