package dev.sorrel.heuristics.internal;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.domain.internal.Reason;
import dev.sorrel.internal.Part;
import dev.sorrel.internal.Sorting;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.relaxation.internal.Relaxation;
import java.util.function.Consumer;

/** Rounds one variable, propagates and re-solves, again and again, turning back one step where that fails. */
final class Dive implements Heuristic {
    private static final int STEPS_TO_JUDGE = 3;

    /** As a share of the fractional variables. */
    private static final double LARGEST_BATCH = 0.2;

    private final DiveRule rule;
    private final Locks locks;

    Dive(DiveRule rule, Locks locks) {
        this.rule = rule;
        this.locks = locks;
    }

    @Override
    public Part part() {
        return rule.part;
    }

    @Override
    public void run(HeuristicHost host, long work, Consumer<double[]> offer) {
        Relaxation relaxation = host.relaxation();
        long end = relaxation.clock().now() + work;
        double[] point = relaxation.point().values.clone();
        int[] fractional = relaxation.point().fractional();
        int mark = relaxation.beginProbing();
        long start = relaxation.clock().now();
        for (int steps = 0; fractional.length > 0; steps++) {
            // Where the work would not last for one LP a variable, several are rounded at once.
            double workPerStep =
                    steps < STEPS_TO_JUDGE ? 0 : (double) (relaxation.clock().now() - start) / steps;
            double batch = 2
                    * fractional.length
                    * workPerStep
                    / Math.max(1, end - relaxation.clock().now());
            if (!step(host, point, fractional, (int) Math.min(batch, LARGEST_BATCH * fractional.length), end)) {
                break;
            }
            fractional = relaxation.readValues(point);
            locks.round(point, fractional).ifPresent(offer);
        }
        relaxation.endProbing(mark);
    }

    private boolean step(HeuristicHost host, double[] point, int[] fractional, int batch, long end) {
        Relaxation relaxation = host.relaxation();
        Domain domain = relaxation.domain();
        int[] order = order(host, point, fractional);
        int mark = domain.mark();
        if (batch > 1) {
            for (int k = 0; k < batch; k++) {
                int before = domain.mark();
                round(domain, order[k], point[order[k]], rule.roundsUp(host, locks, order[k], point[order[k]]));
                if (!domain.propagate()) {
                    domain.undoTo(before);
                }
            }
            if (domain.mark() > mark && solve(host, end) == LpStatus.OPTIMAL) {
                return true;
            }
            domain.undoTo(mark);
        }
        int best = order[0];
        boolean up = rule.roundsUp(host, locks, best, point[best]);
        round(domain, best, point[best], up);
        LpStatus status = solve(host, end);
        if (status.prunes()) {
            domain.undoTo(mark);
            round(domain, best, point[best], !up);
            status = solve(host, end);
        }
        return status == LpStatus.OPTIMAL;
    }

    private int[] order(HeuristicHost host, double[] point, int[] fractional) {
        int[] order = fractional.clone();
        double[] penalties = new double[order.length];
        for (int k = 0; k < order.length; k++) {
            int j = order[k];
            double penalty = rule.penalty(host, locks, j, point[j], rule.roundsUp(host, locks, j, point[j]));
            // A general integer is rarely the decision that matters.
            penalties[k] = penalty + (host.relaxation().model().isBinary(j) ? 0 : 1e3 * (1 + Math.abs(penalty)));
        }
        Sorting.byKey(order, penalties, order.length);
        host.relaxation().clock().spend(200 + 50L * order.length);
        return order;
    }

    private static void round(Domain domain, int j, double value, boolean up) {
        domain.tighten(j, !up, up ? Math.ceil(value) : Math.floor(value), Reason.DECISION);
    }

    private static LpStatus solve(HeuristicHost host, long end) {
        Relaxation relaxation = host.relaxation();
        long left = end - relaxation.clock().now();
        if (left <= 0 || relaxation.clock().mustStop()) {
            return LpStatus.ITERATION_LIMIT;
        }
        if (!host.propagate()) {
            return LpStatus.INFEASIBLE;
        }
        LpStatus status = relaxation.solve(Integer.MAX_VALUE, left);
        if (status.prunes()) {
            host.learnFromLp();
        }
        return status;
    }
}
