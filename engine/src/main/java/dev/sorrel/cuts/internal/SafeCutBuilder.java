package dev.sorrel.cuts.internal;

import dev.sorrel.cuts.CutBuilder;
import dev.sorrel.internal.ExactSum;
import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.SparseSum;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.plugin.VariableImage;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.relaxation.internal.RowCleaner;
import java.util.Optional;

/**
 * Sums a cut, and then makes it safe to keep, strengthens it and scales it. One builder serves all cuts of a search.
 */
final class SafeCutBuilder implements CutBuilder {
    private static final double SMALLEST_SHARE = 1e-6;
    private static final double MIN_EFFICACY = 1e-4;
    private static final int LARGEST_DENOMINATOR = 8;

    private final CutRound context;
    private final Relaxation relaxation;
    private final int columns;
    private final SparseSum terms;
    private final ExactSum side = new ExactSum();
    private boolean isLost;

    SafeCutBuilder(CutRound context, Relaxation relaxation) {
        this.context = context;
        this.relaxation = relaxation;
        columns = relaxation.model().variableCount();
        terms = new SparseSum(columns);
    }

    SafeCutBuilder clear() {
        terms.clear();
        side.set(0);
        isLost = false;
        return this;
    }

    @Override
    public CutBuilder add(int variable, double coefficient) {
        if (variable >= columns && variable < columns + context.rowCount()) {
            relaxation.rows().addTo(terms, variable - columns, coefficient);
        } else {
            terms.add(context.checked(variable), coefficient);
        }
        return this;
    }

    @Override
    public CutBuilder addProduct(int variable, double first, double second) {
        terms.addProduct(context.checked(variable), first, second);
        return this;
    }

    @Override
    public CutBuilder addOriginal(int originalVariable, double coefficient) {
        VariableImage image = context.variables().image(originalVariable);
        if (image.fate() == VariableImage.Fate.REMOVED) {
            isLost = true;
            return this;
        }
        for (int term = 0; term < image.size(); term++) {
            terms.addProduct(image.variable(term), coefficient, image.coefficient(term));
        }
        return addProductToSide(-coefficient, image.constant());
    }

    @Override
    public CutBuilder addToSide(double constant) {
        side.add(constant);
        return this;
    }

    @Override
    public CutBuilder addProductToSide(double first, double second) {
        side.addProduct(first, second);
        return this;
    }

    /** The cut as it was summed. */
    Inequality unchanged() {
        return terms.atMost(side.value());
    }

    @Override
    public boolean offer() {
        context.spend(50 + 40L * terms.size());
        Optional<Inequality> cleaned =
                isLost ? Optional.empty() : RowCleaner.clean(terms, side, relaxation.domain(), SMALLEST_SHARE);
        if (cleaned.isEmpty() || cleaned.get().size() == 0) {
            return false;
        }
        double[] point = relaxation.point().values;
        if (!(cleaned.get().activity(point) - cleaned.get().upper() > Tolerances.EPSILON)) {
            // It is all round-off, which scaling would blow up into a wrong cut.
            return false;
        }
        Inequality cut = scaled(tightened(cleaned.get()));
        double norm = cut.norm();
        int mostTerms = context.mostTerms();
        boolean sparse = cut.size() <= mostTerms || cut.size() <= 10L * mostTerms && norm * norm == cut.size();
        if (!sparse
                || !(Math.abs(cut.upper()) < 1e8 * norm)
                || !(cut.activity(point) - cut.upper() > MIN_EFFICACY * norm)) {
            return false;
        }
        context.keep(cut);
        return true;
    }

    /** A step of an integer need not do more than make the cut redundant, so larger coefficients shrink. */
    private Inequality tightened(Inequality cut) {
        double[] coefficients = cut.coefficients();
        double excess = -cut.upper();
        double magnitude = 0;
        for (int k = 0; k < cut.size(); k++) {
            double most = coefficients[k]
                    * (coefficients[k] > 0 ? context.upper(cut.variables()[k]) : context.lower(cut.variables()[k]));
            excess += most;
            magnitude += Math.abs(most);
        }
        if (!(excess > 1e-6 * magnitude && magnitude < Double.POSITIVE_INFINITY)) {
            return cut;
        }
        double side = cut.upper();
        for (int k = 0; k < cut.size(); k++) {
            int j = cut.variables()[k];
            if (context.isIntegral(j) && Math.abs(coefficients[k]) > excess * (1 + 1e-6)) {
                double shrunk = Math.copySign(excess, coefficients[k]);
                side -= (coefficients[k] - shrunk) * (shrunk > 0 ? context.upper(j) : context.lower(j));
                coefficients[k] = shrunk;
            }
        }
        return new Inequality(
                cut.variables(), coefficients, side + (side == cut.upper() ? 0 : Tolerances.ROUND_OFF * magnitude));
    }

    /** Scales to small integers and rounds the side if that can be done, else by a power of two to about 1. */
    private Inequality scaled(Inequality cut) {
        double[] coefficients = cut.coefficients();
        double smallest = Double.POSITIVE_INFINITY;
        double largest = 0;
        boolean integral = true;
        for (int k = 0; k < cut.size(); k++) {
            smallest = Math.min(smallest, Math.abs(coefficients[k]));
            largest = Math.max(largest, Math.abs(coefficients[k]));
            integral &= context.isIntegral(cut.variables()[k]);
        }
        for (int denominator = 1;
                integral && denominator <= LARGEST_DENOMINATOR && largest < 1e3 * smallest;
                denominator++) {
            double factor = denominator / smallest;
            if (roundingError(cut, factor) < 1e-7) {
                for (int k = 0; k < cut.size(); k++) {
                    coefficients[k] = Math.rint(factor * coefficients[k]);
                }
                return new Inequality(cut.variables(), coefficients, Math.floor(factor * cut.upper() + 1e-4));
            }
        }
        double factor = Math.scalb(1.0, -Math.getExponent(largest));
        for (int k = 0; k < cut.size(); k++) {
            coefficients[k] *= factor;
        }
        return new Inequality(
                cut.variables(), coefficients, factor * cut.upper() + 1e-12 * (1 + Math.abs(factor * cut.upper())));
    }

    private double roundingError(Inequality cut, double factor) {
        double error = 0;
        for (int k = 0; k < cut.size() && error < 1e-7; k++) {
            double scaled = factor * cut.coefficients()[k];
            double extent = Math.max(-context.lower(cut.variables()[k]), context.upper(cut.variables()[k]));
            error += Math.abs(scaled - Math.rint(scaled)) * Math.min(1e7, extent);
        }
        return error;
    }
}
