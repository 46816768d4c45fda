package dev.sorrel.nn.internal.graph;

import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;
import dev.sorrel.nn.VariableFeature;
import dev.sorrel.nn.internal.gnn.input.Topology;
import dev.sorrel.search.Problem;

/** The finite sides of a model's rows, each written as a·x ≤ b, with the norms that scale their features. */
final class Sides {
    final int count;
    final int[] row;
    /** -1 for a lower side, +1 for an upper. */
    final double[] sign;

    final double[] bound;
    final double[] inverseNorm;
    final double inverseCostNorm;
    private final Model model;

    Sides(Model model) {
        this.model = model;
        row = new int[2 * model.rowCount()];
        sign = new double[row.length];
        bound = new double[row.length];
        inverseNorm = new double[row.length];
        SparseMatrix rows = model.rows();
        int side = 0;
        for (int i = 0; i < model.rowCount(); i++) {
            double squares = 0;
            for (int k = rows.start(i); k < rows.end(i); k++) {
                squares += rows.value(k) * rows.value(k);
            }
            for (int s = -1; s <= 1; s += 2) {
                double limit = s < 0 ? model.rowLower(i) : model.rowUpper(i);
                if (Double.isFinite(limit)) {
                    row[side] = i;
                    sign[side] = s;
                    bound[side] = s * limit;
                    inverseNorm[side++] = inverseRoot(squares);
                }
            }
        }
        count = side;
        double squares = 0;
        for (int j = 0; j < model.variableCount(); j++) {
            squares += model.cost(j) * model.cost(j);
        }
        inverseCostNorm = inverseRoot(squares);
    }

    private static double inverseRoot(double squares) {
        return squares > 0 ? 1 / Math.sqrt(squares) : 1;
    }

    StaticGraph graph(Problem problem, GraphOptions options) {
        float[] costs = new float[model.variableCount()];
        byte[] types = new byte[costs.length];
        for (int j = 0; j < costs.length; j++) {
            costs[j] = (float) (model.cost(j) * inverseCostNorm);
            types[j] = (byte) type(problem, j).ordinal();
        }
        SparseMatrix rows = model.rows();
        float[] cosines = new float[count];
        Topology topology = new Topology().clear(costs.length);
        for (int side = 0; side < count; side++) {
            double scale = sign[side] * (options.rawEdges() ? 1 : inverseNorm[side]);
            double product = 0;
            for (int k = rows.start(row[side]); k < rows.end(row[side]); k++) {
                topology.addEdge(rows.index(k), (float) (scale * rows.value(k)));
                product += rows.value(k) * model.cost(rows.index(k));
            }
            topology.endRow();
            cosines[side] = (float) (sign[side] * product * inverseNorm[side] * inverseCostNorm);
        }
        return new StaticGraph(costs, types, cosines, topology, options.reduced());
    }

    private VariableFeature type(Problem problem, int variable) {
        if (model.isInteger(variable)) {
            return model.isBinary(variable) ? VariableFeature.IS_BINARY : VariableFeature.IS_INTEGER;
        }
        return problem.isImpliedInteger(variable) ? VariableFeature.IS_IMPLIED_INTEGER : VariableFeature.IS_CONTINUOUS;
    }
}
