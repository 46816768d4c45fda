package dev.sorrel.lp.internal.barrier;

import dev.sorrel.lp.internal.cholesky.CholeskyFactor;
import dev.sorrel.lp.internal.cholesky.EliminationTree;
import dev.sorrel.lp.internal.cholesky.WorkCounter;

/**
 * Solves systems with the Newton matrix [D Aᵀ; A D]. Near the optimum the factor loses digits and drops rows, so a
 * solution can be refined by conjugate residuals, with the factor as the preconditioner.
 */
final class NewtonSystem {
    private static final int MOST_REFINEMENTS = 6;

    private final ReducedMatrix matrix;
    private final CholeskyFactor factor;
    private final WorkCounter counter;
    private final long products;
    private final long passWork;
    private final int columns;
    private final double[] kept;
    private final double[] residual;
    private final double[] weight;
    private final double[][] steps = new double[MOST_REFINEMENTS][];
    private final double[][] images = new double[MOST_REFINEMENTS][];

    NewtonSystem(NewtonForm form, EliminationTree tree, WorkCounter counter) {
        this.counter = counter;
        matrix = new ReducedMatrix(form, tree);
        factor = new CholeskyFactor(tree);
        products = form.products;
        passWork = 2 * form.lp.size();
        columns = form.lp.columns;
        kept = new double[form.kept.length];
        residual = new double[kept.length];
        weight = new double[kept.length];
        counter.spend(20 * form.lp.size() + 2 * tree.solveWork());
    }

    /** Takes D, by variable: negative for columns and positive for rows. False if the counter stopped. */
    boolean factor(double[] diagonal, int threads) {
        matrix.setDiagonal(diagonal);
        counter.spend(2 * products + passWork);
        return factor.factor(matrix, threads, counter);
    }

    /** Solves as well as the factor does by itself. */
    void solve(double[] rhs, double[] solution) {
        for (int own = 0; own < kept.length; own++) {
            kept[own] = rhs[matrix.kept[own]];
        }
        for (int line = 0; line < matrix.eliminated.length; line++) {
            matrix.coupling.subtract(line, rhs[matrix.eliminated[line]] * matrix.eliminatedInverse[line], kept);
        }
        factor.solve(kept, counter);
        for (int own = 0; own < kept.length; own++) {
            solution[matrix.kept[own]] = kept[own];
        }
        for (int line = 0; line < matrix.eliminated.length; line++) {
            int variable = matrix.eliminated[line];
            solution[variable] = (rhs[variable] - matrix.coupling.dot(line, kept)) * matrix.eliminatedInverse[line];
        }
        counter.spend(2 * passWork);
    }

    /**
     * Improves a solution until the columns' and the rows' equations hold within these errors, or no more is gained.
     *
     * @return whether it had to be changed
     */
    boolean refine(double[] rhs, double[] solution, double columnError, double rowError) {
        for (int own = 0; own < kept.length; own++) {
            weight[own] = 1 / (matrix.kept[own] < columns ? columnError : rowError);
        }
        computeResidual(rhs, solution);
        double error = weightedResidual();
        int count = 0;
        for (boolean gains = true; error > 1 && gains && count < MOST_REFINEMENTS; count++) {
            double length = addSearchDirection(count);
            if (!Double.isFinite(length) || counter.isStopped()) {
                break;
            }
            advance(length, steps[count], images[count], solution);
            double before = error;
            error = weightedResidual();
            gains = count == 0 || error < 0.8 * before;
        }
        return count > 0;
    }

    /** The equations of the eliminated unknowns hold by construction. */
    private void computeResidual(double[] rhs, double[] solution) {
        for (int own = 0; own < kept.length; own++) {
            kept[own] = solution[matrix.kept[own]];
            residual[own] = rhs[matrix.kept[own]] - matrix.keptDiagonal[own] * kept[own];
        }
        for (int line = 0; line < matrix.eliminated.length; line++) {
            matrix.coupling.subtract(line, solution[matrix.eliminated[line]], residual);
        }
        for (int own = 0; own < kept.length && matrix.direct.entries() > 0; own++) {
            residual[own] -= matrix.direct.dot(own, kept);
            matrix.direct.subtract(own, kept[own], residual);
        }
        counter.spend(passWork);
    }

    private double weightedResidual() {
        double worst = 0;
        for (int own = 0; own < residual.length; own++) {
            double error = Math.abs(residual[own]) * weight[own];
            worst = error > worst ? error : worst;
        }
        return worst;
    }

    /** Finds a step whose image is orthogonal to the earlier ones, and returns its best length. */
    private double addSearchDirection(int count) {
        if (steps[count] == null) {
            steps[count] = new double[kept.length];
            images[count] = new double[kept.length];
        }
        double[] step = steps[count];
        double[] image = images[count];
        System.arraycopy(residual, 0, step, 0, step.length);
        factor.solve(step, counter);
        matrix.multiply(step, image);
        for (int earlier = 0; earlier < count; earlier++) {
            double share = dot(image, images[earlier]) / dot(images[earlier], images[earlier]);
            Vectors.add(-share, steps[earlier], step);
            Vectors.add(-share, images[earlier], image);
        }
        counter.spend(3 * passWork + 4L * (count + 1) * step.length);
        return dot(residual, image) / dot(image, image);
    }

    private void advance(double length, double[] step, double[] image, double[] solution) {
        Vectors.add(-length, image, residual);
        for (int own = 0; own < kept.length; own++) {
            solution[matrix.kept[own]] += length * step[own];
        }
        for (int line = 0; line < matrix.eliminated.length; line++) {
            solution[matrix.eliminated[line]] -=
                    length * matrix.coupling.dot(line, step) * matrix.eliminatedInverse[line];
        }
    }

    private double dot(double[] left, double[] right) {
        double sum = 0;
        for (int own = 0; own < left.length; own++) {
            sum += left[own] * right[own] * (weight[own] * weight[own]);
        }
        return sum;
    }
}
