/** The extension point for primal heuristics. */
package dev.sorrel.heuristics;
