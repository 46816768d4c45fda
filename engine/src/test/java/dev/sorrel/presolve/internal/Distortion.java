package dev.sorrel.presolve.internal;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.SparseMatrix;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Replaces each variable x by {@code (x + shift) / unit} and scales each row, which keeps a model's optimum. */
record Distortion(double[] unit, double[] shift, double[] rowFactor) {
    static Distortion random(Model model, long seed) {
        Random random = new Random(seed * 77_777);
        double[] unit = new double[model.variableCount()];
        double[] shift = new double[unit.length];
        for (int j = 0; j < unit.length; j++) {
            unit[j] = model.isInteger(j) ? 1 : StrictMath.pow(10, random.nextDouble() * 5 - 4);
            shift[j] = random.nextInt(3) == 0 ? Math.rint(1e5 * random.nextGaussian()) : 0;
        }
        double[] rowFactor = new double[model.rowCount()];
        Arrays.setAll(rowFactor, i -> StrictMath.pow(10, random.nextDouble() * 6 - 2));
        return new Distortion(unit, shift, rowFactor);
    }

    /** Brings the presolved form of a distorted model back to the moderate coefficients that the oracle needs. */
    Distortion rescaling(Presolved presolved) {
        Model model = presolved.model();
        double[] inverse = new double[model.variableCount()];
        Arrays.setAll(inverse, j -> 1 / unit[presolved.originalVariable(j)]);
        SparseMatrix rows = model.rows();
        double[] factor = new double[model.rowCount()];
        Arrays.setAll(
                factor,
                i -> 1
                        / IntStream.range(rows.start(i), rows.end(i))
                                .mapToDouble(k -> Math.abs(rows.value(k) * inverse[rows.index(k)]))
                                .max()
                                .orElse(1));
        return new Distortion(inverse, new double[inverse.length], factor);
    }

    Model apply(Model model) {
        ModelBuilder builder = Model.builder().sense(model.sense());
        double offset = model.offset();
        for (int j = 0; j < unit.length; j++) {
            double lower = (model.lower(j) + shift[j]) / unit[j];
            double upper = (model.upper(j) + shift[j]) / unit[j];
            builder.addVariable(null, lower, upper, model.cost(j) * unit[j], model.isInteger(j));
            offset -= model.cost(j) * shift[j];
        }
        SparseMatrix rows = model.rows();
        for (int i = 0; i < rowFactor.length; i++) {
            double moved = rows.dot(i, shift);
            builder.addRow(
                    null, rowFactor[i] * (model.rowLower(i) + moved), rowFactor[i] * (model.rowUpper(i) + moved));
            for (int k = rows.start(i); k < rows.end(i); k++) {
                builder.addTerm(i, rows.index(k), rowFactor[i] * rows.value(k) * unit[rows.index(k)]);
            }
        }
        return builder.offset(offset).build();
    }

    /** Takes a point of the distorted model back. */
    double[] restore(double[] point) {
        return IntStream.range(0, point.length)
                .mapToDouble(j -> point[j] * unit[j] - shift[j])
                .toArray();
    }
}
