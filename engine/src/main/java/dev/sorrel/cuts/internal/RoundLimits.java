package dev.sorrel.cuts.internal;

/**
 * How much one round of cuts may do.
 *
 * @param meter the line of the statistics that counts the cuts which enter the LP
 * @param workShare of the work that a separator gets at the root
 * @param mostTerms of one cut
 * @param mostCuts that enter the LP
 * @param mostEntries of all those cuts
 * @param oldestKept a cut that was slack in more solves than this leaves the LP
 */
public record RoundLimits(
        String meter, double workShare, int mostTerms, int mostCuts, long mostEntries, int oldestKept) {}
