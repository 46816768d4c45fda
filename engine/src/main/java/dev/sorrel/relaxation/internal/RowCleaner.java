package dev.sorrel.relaxation.internal;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.internal.ExactSum;
import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.SparseSum;
import java.util.Optional;

/** Makes a sum of rows safe to keep, by moving its fixed and its tiny terms into the side at their global bounds. */
public final class RowCleaner {
    /** A term this much smaller than the largest is what is left of a cancellation. */
    private static final double RESIDUE = 1e-12;

    /** Stands for the missing bound of such a term. */
    private static final double ASSUMED_BOUND = 1e9;

    private RowCleaner() {}

    /**
     * Returns terms <= side with no coefficient below {@code smallestShare} of the largest, or empty if a bound that
     * this needs is missing. The side is used up.
     */
    public static Optional<Inequality> clean(SparseSum terms, ExactSum side, Domain domain, double smallestShare) {
        double largest = 0;
        for (int k = 0; k < terms.size(); k++) {
            int j = terms.index(k);
            if (domain.globalLower(j) < domain.globalUpper(j)) {
                largest = Math.max(largest, Math.abs(terms.get(j)));
            }
        }
        for (int k = 0; k < terms.size(); k++) {
            int j = terms.index(k);
            double size = Math.abs(terms.get(j));
            if (size > 0 && (size < smallestShare * largest || domain.globalLower(j) == domain.globalUpper(j))) {
                double least = domain.globalBound(Domain.code(j, terms.get(j) < 0));
                if (least == Double.NEGATIVE_INFINITY && size > RESIDUE * largest) {
                    return Optional.empty();
                }
                side.addProduct(-size, least == Double.NEGATIVE_INFINITY ? -ASSUMED_BOUND : least);
                terms.erase(j);
            }
        }
        return Double.isFinite(side.value()) ? Optional.of(terms.atMost(side.value())) : Optional.empty();
    }
}
