/** The CPLEX LP format. */
package dev.sorrel.io.internal.lp;
