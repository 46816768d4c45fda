package dev.sorrel.domain.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Tries both values of a binary and propagates each (Savelsbergh, ORSA Journal on Computing 6, 1994). A value that
 * fails fixes the binary, and a bound that both values give holds anyway; both go into the global bounds at once.
 */
public final class BinaryProbe {
    /** Hears what a binary implies. */
    public interface Findings {
        /**
         * A bound that is at {@code atZero} or higher if the binary is 0, and at {@code atOne} or higher if it is 1.
         *
         * @param indirect whether it took more than one clique or covering row to see that
         */
        void implied(int binary, int code, double atZero, double atOne, boolean indirect);
    }

    private static final String SOURCE = "probing";

    private final Domain domain;
    private final Trail trail;
    private final double[][] reached;
    private final boolean[] indirect;
    private final boolean[] listed;
    private final IntArrayList touched = new IntArrayList();

    public BinaryProbe(Domain domain) {
        this.domain = domain;
        trail = domain.trail;
        reached = new double[2][domain.bound.length];
        indirect = new boolean[domain.bound.length];
        listed = new boolean[domain.bound.length];
    }

    /**
     * Probes a binary that is not fixed, on an empty trail. Tells whether a global bound of an integral variable moved.
     */
    public boolean probe(int binary, Findings findings) {
        // A row or nogood that is still waiting would otherwise be taken for a consequence of the binary.
        if (!domain.commit() || domain.isFixed(binary)) {
            return true;
        }
        boolean tightened = !tryValue(binary, 0) || !tryValue(binary, 1);
        boolean fixed = tightened;
        for (int k = 0; k < touched.size(); k++) {
            int code = touched.getInt(k);

            double both = Math.min(reached[0][code], reached[1][code]);
            if (!fixed && both > domain.global[code]) {
                domain.raiseGlobally(code, both, SOURCE);
                tightened |= domain.integral[code >> 1];
            }
            if (!fixed && reached[0][code] != reached[1][code]) {
                findings.implied(binary, code, reached[0][code], reached[1][code], indirect[code]);
            }
        }
        while (!touched.isEmpty()) {
            listed[touched.popInt()] = false;
        }
        if (domain.hasPendingGlobals()) {
            domain.commit();
        }
        return tightened;
    }

    /** During a call of the findings: the bound that a code reached with the binary at this value. */
    public double reached(int code, int value) {
        return listed[code] ? reached[value][code] : domain.global[code];
    }

    private boolean tryValue(int binary, int value) {
        domain.fix(binary, value);
        boolean feasible = domain.propagate();
        for (int position = 1; position < trail.size() && feasible; position++) {
            int code = trail.code(position);
            if (!listed[code]) {
                listed[code] = true;
                touched.add(code);
                reached[1 - value][code] = domain.global[code];
                indirect[code] = false;
            }
            reached[value][code] = domain.bound[code];
            indirect[code] |= trail.reason(position) != domain.cliques() || trail.detail(position) >> 1 != binary;
        }
        domain.clock.spend(10L * trail.size());
        domain.undoTo(0);
        if (!feasible) {
            domain.raiseGlobally(Domain.code(binary, value == 1), 1 - value, SOURCE);
        }
        return feasible;
    }
}
