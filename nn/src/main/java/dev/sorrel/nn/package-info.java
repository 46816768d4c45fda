/** Learned branching: policies, the features that they read, and a step-by-step environment for research. */
package dev.sorrel.nn;
