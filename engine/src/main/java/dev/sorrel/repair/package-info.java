/** Finds the least change to sides and bounds that makes a model feasible. */
package dev.sorrel.repair;
