/** Why a model is infeasible or unbounded. */
package dev.sorrel.explain;
