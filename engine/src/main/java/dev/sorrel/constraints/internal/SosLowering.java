package dev.sorrel.constraints.internal;

import dev.sorrel.model.Model;
import dev.sorrel.model.Sos;
import dev.sorrel.model.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Lowers special ordered sets. The nonzeros of a set of type t lie in a window of t members. A binary y(k) says that
 * the window starts at position k or later: 1 zeroes the members before k, and 0 those from k + t - 1 on. Branching on
 * it is the dichotomy of Beale and Tomlin.
 */
final class SosLowering {
    private final Model user;
    private final Extension extension;
    private final Implications implications;
    private final NonzeroFlags flags;
    private final int[] sos1Count;

    SosLowering(Extension extension, Implications implications, NonzeroFlags flags) {
        user = extension.user;
        this.extension = extension;
        this.implications = implications;
        this.flags = flags;
        sos1Count = new int[user.variableCount()];
    }

    void addAll() {
        for (Sos set : user.sosSets()) {
            for (int k = 0; k < set.size() && set.type() == 1; k++) {
                sos1Count[set.variable(k)]++;
            }
        }
        user.sosSets().forEach(this::add);
    }

    private void add(Sos set) {
        // In an SOS2 a member that is fixed to 0 still parts its neighbours.
        int[] members = IntStream.range(0, set.size())
                .map(set::variable)
                .filter(j -> set.type() == 2 || !extension.isAlwaysZero(j))
                .toArray();
        if (members.length <= set.type() || set.type() == 1 && addByFlags(members)) {
            return;
        }
        int[] starts = addWindowStarts(members, set.type());
        OptionalInt total = totalRow(members);
        if (total.isPresent()) {
            addTailSums(members, set.type(), starts, total.getAsInt());
            return;
        }
        addOrder(starts);
        for (int k = 0; k < members.length; k++) {
            List<Literal> outside = new ArrayList<>();
            if (k + 1 < starts.length) {
                outside.add(new Literal(starts[k + 1], true));
            }
            if (k >= set.type()) {
                outside.add(new Literal(starts[k - set.type() + 1], false));
            }
            implications.addZero(outside, members[k]);
        }
    }

    /** Sets that overlap share their members' flags, so that their packing rows join up into cliques. */
    private boolean addByFlags(int[] members) {
        if (Arrays.stream(members).allMatch(j -> flags.has(j) || sos1Count[j] > 1)) {
            int row = extension.addRow(Double.NEGATIVE_INFINITY, 1);
            Arrays.stream(members).forEach(j -> extension.addTerm(row, flags.of(j), 1));
            return true;
        }
        for (int k = 0; k < 2 && members.length == 2; k++) {
            if (flags.has(members[k]) || sos1Count[members[k]] > 1) {
                implications.addZero(List.of(new Literal(flags.of(members[k]), true)), members[1 - k]);
                return true;
            }
        }
        return false;
    }

    /** The binaries y(k), at their positions from 1 on. */
    private int[] addWindowStarts(int[] members, int type) {
        int[] starts = new int[members.length - type + 1];
        for (int k = 1; k < starts.length; k++) {
            starts[k] = extension.addBinary();
        }
        extension.onLift(point -> {
            int window = heaviestWindow(members, type, point);
            for (int k = 1; k < starts.length; k++) {
                point[starts[k]] = k <= window ? 1 : 0;
            }
        });
        return starts;
    }

    private static int heaviestWindow(int[] members, int type, double[] point) {
        int best = 0;
        for (int k = 1; k < members.length; k++) {
            best = Math.abs(point[members[k]]) > Math.abs(point[members[best]]) ? k : best;
        }
        boolean endsThere = best + 1 == members.length
                || best > 0 && Math.abs(point[members[best - 1]]) > Math.abs(point[members[best + 1]]);
        return type == 2 && endsThere ? best - 1 : best;
    }

    private void addOrder(int[] starts) {
        for (int k = 2; k < starts.length; k++) {
            int row = extension.addRow(Double.NEGATIVE_INFINITY, 0);
            extension.addTerm(row, starts[k], 1).addTerm(row, starts[k - 1], -1);
        }
    }

    /** An equation that fixes the sum of the members to a moderate number, if there is one and none can be negative. */
    private OptionalInt totalRow(int[] members) {
        if (Arrays.stream(members).anyMatch(j -> extension.most(-1, j) > 0)) {
            return OptionalInt.empty();
        }
        int[] sorted = Arrays.stream(members).sorted().toArray();
        SparseMatrix columns = user.columns();
        return IntStream.range(columns.start(sorted[0]), columns.end(sorted[0]))
                .map(columns::index)
                .filter(row -> isTotal(row, sorted))
                .findFirst();
    }

    private boolean isTotal(int row, int[] sorted) {
        SparseMatrix rows = user.rows();
        int first = rows.start(row);
        return rows.length(row) == sorted.length
                && user.rowLower(row) == user.rowUpper(row)
                && total(row) >= 1 / Implications.ROW_SUFFICES
                && total(row) <= Implications.ROW_SUFFICES
                && IntStream.range(0, sorted.length)
                        .allMatch(
                                k -> rows.index(first + k) == sorted[k] && rows.value(first + k) == rows.value(first));
    }

    private double total(int row) {
        return user.rowUpper(row) / user.rows().value(user.rows().start(row));
    }

    /**
     * With s(k) the sum of the members from position k on, and T that of all, {@code s(k + t - 1) <= T y(k) <= s(k)}.
     * This is the incremental form of a piecewise-linear function, whose vertices are all integral.
     */
    private void addTailSums(int[] members, int type, int[] starts, int totalRow) {
        double total = total(totalRow);
        int last = members.length - 1;
        int[] tails = new int[members.length];
        tails[last] = members[last];
        for (int k = last - 1; k > 0; k--) {
            tails[k] = extension.addContinuous(Double.POSITIVE_INFINITY);
            int row = extension.addRow(0, 0);
            extension.addTerm(row, members[k], 1).addTerm(row, tails[k + 1], 1).addTerm(row, tails[k], -1);
        }
        extension.onLift(point -> {
            for (int k = last - 1; k > 0; k--) {
                point[tails[k]] = point[members[k]] + point[tails[k + 1]];
            }
        });
        for (int k = 1; k < starts.length; k++) {
            int below = extension.addRow(0, type == 1 ? 0 : Double.POSITIVE_INFINITY);
            extension.addTerm(below, tails[k], 1).addTerm(below, starts[k], -total);
            if (type == 2) {
                int above = extension.addRow(Double.NEGATIVE_INFINITY, 0);
                extension.addTerm(above, tails[k + 1], 1).addTerm(above, starts[k], -total);
            }
        }
    }
}
