package dev.sorrel.benchmarks.compare;

import static dev.sorrel.benchmarks.compare.StructuredDraft.INFINITY;

import dev.sorrel.model.Row;
import dev.sorrel.model.Variable;
import java.util.Arrays;

/** Models with disjunctions, symmetry and parity. */
final class CombinatorialModels {
    private static final int HORIZON = 70;

    private CombinatorialModels() {}

    /** Jobs on one or two machines, some in chains, for the makespan or the weighted tardiness. */
    static void scheduling(StructuredDraft d) {
        int machines = d.between(1, 2);
        Variable[] starts = new Variable[d.size(3, 5) + 2 * (machines - 1)];
        double[] lengths = new double[starts.length];
        boolean tardiness = d.chance(0.5);
        Variable makespan = d.variable(0, INFINITY, tardiness ? 0 : 1, d.chance(0.2));
        double bigM = d.chance(0.5) ? HORIZON + 10 : 1000;
        for (int job = 0; job < starts.length; job++) {
            lengths[job] = job > 0 && d.chance(0.2) ? lengths[job - 1] : d.amount(1, 9);
            double upper = d.special && d.chance(0.5) ? INFINITY : HORIZON;
            starts[job] = d.variable(d.chance(0.5) ? 0 : d.amount(0, 12), upper, 0, d.chance(0.15));
            Variable end = tardiness ? d.continuous(INFINITY, d.price(1, 6)) : makespan;
            double due = tardiness ? d.amount(3, 18) : 0;
            d.row().plus(end).plus(-1, starts[job]).atLeast(Draft.tidy(lengths[job] - due));
            if (job > 0 && d.chance(0.15 * machines * machines)) {
                d.sideRow().plus(starts[job]).plus(-1, starts[job - 1]).atLeast(lengths[job - 1]);
            }
            for (int other = job - machines; other >= 0; other -= machines) {
                Variable first = d.binary(d.chance(0.1) ? d.price(-3, 3) : 0);
                precede(d, first, true, starts[job], lengths[job], starts[other], bigM);
                precede(d, first, false, starts[other], lengths[other], starts[job], bigM);
            }
        }
    }

    private static void precede(
            StructuredDraft d,
            Variable binary,
            boolean value,
            Variable start,
            double length,
            Variable next,
            double bigM) {
        if (d.special) {
            d.indicator(binary, value).plus(next).plus(-1, start).atLeast(length);
        } else {
            d.row()
                    .plus(next)
                    .plus(-1, start)
                    .plus(value ? -bigM : bigM, binary)
                    .atLeast(Draft.tidy(value ? length - bigM : length));
        }
    }

    /** Items, some equal and some in conflict, go into identical bins: few bins, a low makespan, or much profit. */
    static void packing(StructuredDraft d) {
        int goal = d.between(0, 2);
        Variable[][] placed = new Variable[d.size(4, 8)][d.size(2, 4)];
        double[] sizes = new double[placed.length];
        for (int item = 0; item < placed.length; item++) {
            sizes[item] = item > 0 && d.chance(0.3) ? sizes[item - 1] : d.amount(10, 50);
            double cost = goal == 2 ? -Math.ceil(sizes[item] / 4) - d.between(0, 1) : 0;
            Arrays.setAll(placed[item], bin -> d.binary(cost));
            if (goal == 2 && d.special) {
                d.sos(1, placed[item]);
            } else {
                Row once = d.row();
                Arrays.stream(placed[item]).forEach(once::plus);
                once.between(goal == 2 ? 0 : 1, 1);
            }
            int rival = d.between(0, 2 * placed.length);
            for (int bin = 0; bin < placed[item].length && rival < item; bin++) {
                d.sideRow().plus(placed[item][bin]).plus(placed[rival][bin]).atMost(1);
            }
        }
        addBins(d, placed, sizes, goal);
    }

    private static void addBins(StructuredDraft d, Variable[][] placed, double[] sizes, int goal) {
        double share = Arrays.stream(sizes).sum() / placed[0].length;
        double capacity = goal == 2 ? Math.ceil(0.7 * share) : Math.max(50, Math.ceil(share) + d.between(5, 30));
        Variable makespan = d.continuous(INFINITY, goal == 1 ? 1 : 0);
        boolean explicitLoads = d.chance(0.4);
        double binCost = goal == 0 ? d.price(1, 10) : d.price(0, 4);
        for (int bin = 0; bin < placed[0].length; bin++) {
            Row row = d.row();
            for (int item = 0; item < placed.length; item++) {
                row.plus(sizes[item], placed[item][bin]);
            }
            if (explicitLoads) {
                Variable load = d.continuous(INFINITY, 0);
                row.plus(-1, load).equalTo(0);
                row = d.row().plus(load);
            }
            row.plus(goal == 1 ? -1 : -capacity, goal == 1 ? makespan : d.binary(binCost))
                    .atMost(0);
        }
    }

    /** Checks on the parity of a few bits each, as in decoding. Some may fail at a price, and some count their bits. */
    static void parity(StructuredDraft d) {
        Variable[] bits = new Variable[d.size(7, 16)];
        boolean[] word = new boolean[bits.length];
        for (int j = 0; j < bits.length; j++) {
            bits[j] = d.binary(d.price(-6, 9));
            word[j] = d.chance(0.5);
        }
        for (int check = d.between(bits.length / 3, 2 * bits.length / 3); check > 0; check--) {
            int modulus = d.chance(0.15) ? 3 : 2;
            Row row = d.row();
            int sum = d.chance(0.05) ? 1 : 0;
            for (int j = d.between(0, 3); j < bits.length; j += d.between(1, 5)) {
                int weight = d.chance(0.15) ? d.between(2, 5) : 1;
                row.plus(weight, bits[j]);
                sum += word[j] ? weight : 0;
            }
            if (d.chance(0.3)) {
                Variable count = d.continuous(d.between(4, 20), d.price(0, 2));
                row.plus(-1, count).equalTo(0);
                row = d.row().plus(count);
            }
            if (d.chance(0.3)) {
                row.plus(d.variable(0, 1, d.price(1, 9), d.chance(0.5)));
            }
            row.plus(-modulus, d.variable(0, d.chance(0.5) ? 20 : INFINITY, 0, true))
                    .equalTo(sum % modulus);
        }
    }
}
