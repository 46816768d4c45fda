package dev.sorrel.model;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleMaps;
import java.util.List;

/**
 * What a model holds besides rows, bounds and integers.
 *
 * @param thresholds for each semi variable, its nonzero value nearest to 0, whose sign tells on which side the rest lie
 */
record Specials(
        List<Indicator> indicators, List<Sos> sets, List<GeneralConstraint> generals, Int2DoubleMap thresholds) {
    static final Specials NONE = new Specials(List.of(), List.of(), List.of(), Int2DoubleMaps.EMPTY_MAP);

    boolean isEmpty() {
        return indicators.isEmpty() && sets.isEmpty() && generals.isEmpty() && thresholds.isEmpty();
    }
}
