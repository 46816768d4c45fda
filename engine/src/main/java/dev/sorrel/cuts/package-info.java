/** The extension point for cutting planes at the root. */
package dev.sorrel.cuts;
