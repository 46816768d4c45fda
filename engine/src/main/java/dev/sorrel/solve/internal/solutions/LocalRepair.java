package dev.sorrel.solve.internal.solutions;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.SparseMatrix;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/**
 * The parts of a model in which a plan that no longer fits may be changed. The rest keeps its values, so each part is a
 * small MILP however large the model is.
 *
 * <p>A broken row usually couples many blocks, such as a demand its generators. So the first parts take a few of its
 * variables, and all that much shorter rows tie to them. The later ones take all its variables, then those that share
 * any row with them, and so on.
 */
final class LocalRepair {
    /** Beyond this share of the variables the repair is no longer local. */
    private static final double LARGEST_SHARE = 0.6;

    private static final int FIRST_WIDTH = 4;
    private static final int LAST_WIDTH = 16;
    private static final int VARIABLES_PER_WIDTH = 600;

    private final Model model;
    private final int[] open;
    private final double[] point;
    private final IntArrayList broken = new IntArrayList();
    private final BitSet free = new BitSet();
    private final BitSet reachedRows = new BitSet();
    private final IntArrayList order = new IntArrayList();
    private int shortestBroken = Integer.MAX_VALUE;
    private int width = FIRST_WIDTH;
    private boolean takesWholeRows;
    private int expanded;
    private int tried;

    /** The point of a plain MILP lies within its bounds. The plan says nothing of the {@code open} variables. */
    LocalRepair(Model model, int[] open, double[] point) {
        this.model = model;
        this.open = open;
        this.point = point;
        for (int i = 0; i < model.rowCount(); i++) {
            double activity = model.rows().dot(i, point);
            if (Math.max(model.rowLower(i) - activity, activity - model.rowUpper(i)) > Tolerances.FEASIBILITY) {
                broken.add(i);
                shortestBroken = Math.min(shortestBroken, model.rows().length(i));
            }
        }
    }

    /** Moves on to the next part; false if there is no other local one. */
    boolean grow() {
        for (; width <= LAST_WIDTH; width *= 2) {
            restart();
            broken.forEach(this::releaseFew);
            expand(order.size() + VARIABLES_PER_WIDTH * width, shortestBroken / 2);
            if (isNewAndLocal()) {
                width *= 2;
                return true;
            }
        }
        if (takesWholeRows) {
            expand(2 * tried, Integer.MAX_VALUE);
        } else {
            takesWholeRows = true;
            tried = 0;
            restart();
            broken.forEach(this::reach);
        }
        return isNewAndLocal();
    }

    private boolean isNewAndLocal() {
        boolean grew = order.size() > tried;
        tried = order.size();
        return grew && tried <= LARGEST_SHARE * point.length;
    }

    private void restart() {
        free.clear();
        reachedRows.clear();
        order.clear();
        expanded = 0;
        for (int j : open) {
            release(j);
        }
    }

    /** Takes some variables that can leave a bound to mend the row, and some between their bounds, to balance them. */
    private void releaseFew(int row) {
        SparseMatrix rows = model.rows();
        double wanted = rows.dot(row, point) < model.rowLower(row) ? 1 : -1;
        int atBounds = 0;
        int inside = 0;
        for (int k = rows.start(row); k < rows.end(row); k++) {
            int j = rows.index(k);
            boolean canRise = point[j] < model.upper(j) - Tolerances.FEASIBILITY;
            boolean canFall = point[j] > model.lower(j) + Tolerances.FEASIBILITY;
            boolean helps = wanted * rows.value(k) > 0 ? canRise : canFall;
            if (helps && (canRise && canFall ? inside++ : atBounds++) < width) {
                release(j);
            }
        }
    }

    /** Adds whole layers of neighbours, through rows of at most this length, until there are enough variables. */
    private void expand(int enough, int longestRow) {
        SparseMatrix columns = model.columns();
        while (order.size() < enough && expanded < order.size()) {
            for (int end = order.size(); expanded < end; expanded++) {
                int variable = order.getInt(expanded);
                for (int k = columns.start(variable); k < columns.end(variable); k++) {
                    if (!reachedRows.get(columns.index(k)) && model.rows().length(columns.index(k)) <= longestRow) {
                        reach(columns.index(k));
                    }
                }
            }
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

    /** The present part: its variables, and their rows less what the others contribute. */
    Model part() {
        ModelBuilder part = Model.builder().sense(model.sense());
        int[] column = new int[point.length];
        BitSet touched = new BitSet();
        broken.forEach((int row) -> touched.set(row));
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
