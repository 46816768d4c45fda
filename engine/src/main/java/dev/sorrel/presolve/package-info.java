/** Presolvers: plug-ins that simplify a model before the search. */
package dev.sorrel.presolve;
