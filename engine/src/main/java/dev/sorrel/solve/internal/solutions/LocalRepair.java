package dev.sorrel.solve.internal.solutions;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.SparseMatrix;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/**
 * The parts of a model in which a plan that no longer fits may be changed: first the variables of the rows that it
 * breaks, and then those that share a row with them, and so on. The rest keeps its values, so each part is a small
 * MILP however large the model is.
 */
final class LocalRepair {
    /** Beyond this share of the variables the repair is no longer local. */
    private static final double LARGEST_SHARE = 0.6;

    private final Model model;
    private final double[] point;
    private final BitSet free = new BitSet();
    private final BitSet reachedRows = new BitSet();
    private final IntArrayList order = new IntArrayList();
    private int expanded;
    private int tried;

    /** The point of a plain MILP lies within its bounds. The plan says nothing of the {@code open} variables. */
    LocalRepair(Model model, int[] open, double[] point) {
        this.model = model;
        this.point = point;
        for (int i = 0; i < model.rowCount(); i++) {
            double activity = model.rows().dot(i, point);
            if (Math.max(model.rowLower(i) - activity, activity - model.rowUpper(i)) > Tolerances.FEASIBILITY) {
                reach(i);
            }
        }
        for (int j : open) {
            release(j);
        }
    }

    private void reach(int row) {
        reachedRows.set(row);
        SparseMatrix rows = model.rows();
        for (int k = rows.start(row); k < rows.end(row); k++) {
            release(rows.index(k));
        }
    }

    private void release(int variable) {
        if (!free.get(variable)) {
            free.set(variable);
            order.add(variable);
        }
    }

    /** Moves on to a part that is at least twice as large as the last; false if there is no local one. */
    boolean grow() {
        SparseMatrix columns = model.columns();
        while (order.size() < 2 * tried && expanded < order.size()) {
            for (int end = order.size(); expanded < end; expanded++) {
                int variable = order.getInt(expanded);
                for (int k = columns.start(variable); k < columns.end(variable); k++) {
                    if (!reachedRows.get(columns.index(k))) {
                        reach(columns.index(k));
                    }
                }
            }
        }
        boolean grew = order.size() > tried;
        tried = order.size();
        return grew && tried <= LARGEST_SHARE * point.length;
    }

    /** The present part: its variables, and their rows less what the others contribute. */
    Model part() {
        ModelBuilder part = Model.builder().sense(model.sense());
        int[] column = new int[point.length];
        BitSet touched = new BitSet();
        SparseMatrix columns = model.columns();
        for (int j : order) {
            column[j] = part.addVariable(null, model.lower(j), model.upper(j), model.cost(j), model.isInteger(j));
            for (int k = columns.start(j); k < columns.end(j); k++) {
                touched.set(columns.index(k));
            }
        }
        SparseMatrix rows = model.rows();
        for (int i = touched.nextSetBit(0); i >= 0; i = touched.nextSetBit(i + 1)) {
            int row = part.addRow(null, 0, 0);
            double fixed = 0;
            for (int k = rows.start(i); k < rows.end(i); k++) {
                if (free.get(rows.index(k))) {
                    part.addTerm(row, column[rows.index(k)], rows.value(k));
                } else {
                    fixed += rows.value(k) * point[rows.index(k)];
                }
            }
            part.setRowLower(row, model.rowLower(i) - fixed).setRowUpper(row, model.rowUpper(i) - fixed);
        }
        return part.build();
    }

    /** The plan with a solution of the present part in it. */
    double[] merged(double[] partSolution) {
        double[] merged = point.clone();
        for (int k = 0; k < partSolution.length; k++) {
            merged[order.getInt(k)] = partSolution[k];
        }
        return merged;
    }
}
