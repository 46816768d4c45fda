/** Sorrel as the solver of ojAlgo's {@code ExpressionsBasedModel}. */
package dev.sorrel.ojalgo;
