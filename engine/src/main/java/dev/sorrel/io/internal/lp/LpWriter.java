package dev.sorrel.io.internal.lp;

import dev.sorrel.io.internal.layout.FileLayout;
import dev.sorrel.io.internal.layout.Names;
import dev.sorrel.io.internal.text.Numbers;
import dev.sorrel.model.GeneralConstraint;
import dev.sorrel.model.Indicator;
import dev.sorrel.model.Model;
import dev.sorrel.model.Objective;
import dev.sorrel.model.Sense;
import dev.sorrel.model.Sos;
import dev.sorrel.model.SparseMatrix;
import java.io.IOException;
import java.io.Writer;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Writes the CPLEX LP format, keeping to what all solvers read. They share no syntax for a range, so it becomes two
 * rows under a comment by which {@link LpReader} joins them again.
 */
public final class LpWriter {
    private static final int LINE_WIDTH = 100;

    private final FileLayout layout;
    private final Model model;
    private final BitSet binaries = new BitSet();
    private final Writer out;
    private final String[] variables;
    private final String[] rows;
    private int lineLength;

    public LpWriter(Model original, Writer out) {
        layout = new FileLayout(original);
        model = layout.model;
        this.out = out;
        variables = Names.distinct(model.variableCount(), model::variableName, LpNames::legal);
        rows = layout.constraintNames(LpNames::legal);
        IntStream.range(0, variables.length).filter(this::isPlainBinary).forEach(binaries::set);
        // Other solvers want the binary of an indicator listed as one, even if it is fixed.
        original.indicators().forEach(indicator -> binaries.set(indicator.binary()));
    }

    public void write() throws IOException {
        if (!model.name().isEmpty()) {
            line("\\Problem name: " + Names.oneLine(model.name()));
        }
        writeObjective();
        line("Subject To");
        for (int i = 0; i < model.rowCount(); i++) {
            if (layout.isFirstLazy(i)) {
                line("Lazy Constraints");
            }
            writeRow(i);
        }
        line("Bounds");
        for (int j = 0; j < variables.length; j++) {
            writeBounds(j);
        }
        writeList("Binaries", binaries::get);
        writeList("Generals", j -> model.isInteger(j) && !binaries.get(j));
        writeList("Semi-Continuous", model::isSemi);
        writeSets();
        writeGenerals();
        line("End");
    }

    /** Every variable is listed, at zero cost too, since first mention fixes the order of the variables. */
    private void writeObjective() throws IOException {
        String heading = model.sense() == Sense.MAXIMIZE ? "Maximize" : "Minimize";
        if (!layout.objectives.isEmpty()) {
            line(heading + " multi-objectives");
            writeObjectives();
            return;
        }
        line(heading);
        word(Names.objective(rows) + ":");
        for (int j = 0; j < variables.length; j++) {
            word(signed(model.cost(j)) + " " + variables[j]);
        }
        if (model.offset() != 0) {
            word(signed(model.offset()));
        }
        line("");
    }

    private void writeObjectives() throws IOException {
        String[] names = layout.objectiveNames(rows, LpNames::legal);
        for (int k = 0; k < names.length; k++) {
            Objective each = layout.objectives.get(k);
            line(" " + names[k] + ": Priority=" + each.priority() + " Weight=" + Numbers.format(each.weight())
                    + " AbsTol=" + Numbers.format(each.absoluteTolerance())
                    + " RelTol=" + Numbers.format(each.relativeTolerance()));
            double[] costs = layout.costsOf(each);
            for (int j = 0; j < costs.length; j++) {
                if (k == 0 || costs[j] != 0) {
                    word(signed(costs[j]) + " " + variables[j]);
                }
            }
            if (each.constant() != 0) {
                word(signed(each.constant()));
            }
            line("");
        }
    }

    private void writeRow(int row) throws IOException {
        double lower = model.rowLower(row);
        double upper = model.rowUpper(row);
        if (lower == upper) {
            writeRow(row, "", "=", lower);
        } else if (upper == Double.POSITIVE_INFINITY) {
            writeRow(row, "", ">=", lower);
        } else if (lower == Double.NEGATIVE_INFINITY) {
            writeRow(row, "", "<=", upper);
        } else {
            line(LpLexer.RANGE_NOTE);
            writeRow(row, Names.LOWER_HALF, ">=", lower);
            writeRow(row, Names.UPPER_HALF, "<=", upper);
        }
    }

    private void writeRow(int row, String suffix, String comparison, double side) throws IOException {
        SparseMatrix matrix = model.rows();
        word(rows[row] + suffix + ":");
        if (layout.isConditional(row)) {
            Indicator condition = layout.condition(row);
            word(variables[condition.binary()] + (condition.value() ? " = 1 ->" : " = 0 ->"));
        }
        for (int k = matrix.start(row); k < matrix.end(row); k++) {
            word(signed(matrix.value(k)) + " " + variables[matrix.index(k)]);
        }
        if (matrix.length(row) == 0 && variables.length > 0) {
            word("0 " + variables[0]);
        }
        word(comparison + " " + Numbers.format(side));
        line("");
    }

    private void writeBounds(int j) throws IOException {
        double lower = model.semiLower(j);
        double upper = model.upper(j);
        if (lower == upper) {
            line(" " + variables[j] + " = " + Numbers.format(lower));
        } else if (lower == Double.NEGATIVE_INFINITY && upper == Double.POSITIVE_INFINITY) {
            line(" " + variables[j] + " free");
        } else if (upper < Double.POSITIVE_INFINITY && !isPlainBinary(j)) {
            String from = lower == Double.NEGATIVE_INFINITY ? "-inf" : Numbers.format(lower);
            line(" " + from + " <= " + variables[j] + " <= " + Numbers.format(upper));
        } else if (lower != 0) {
            line(" " + variables[j] + " >= " + Numbers.format(lower));
        }
    }

    private boolean isPlainBinary(int j) {
        return model.isInteger(j) && model.semiLower(j) == 0 && model.upper(j) == 1;
    }

    private void writeList(String heading, IntPredicate member) throws IOException {
        int[] members = IntStream.range(0, variables.length).filter(member).toArray();
        if (members.length > 0) {
            line(heading);
            for (int j : members) {
                word(variables[j]);
            }
            line("");
        }
    }

    private void writeSets() throws IOException {
        int index = model.rowCount();
        if (!model.sosSets().isEmpty()) {
            line("SOS");
        }
        for (Sos set : model.sosSets()) {
            word(rows[index++] + ": S" + set.type() + "::");
            for (int k = 0; k < set.size(); k++) {
                word(variables[set.variable(k)] + ":" + Numbers.format(set.weight(k)));
            }
            line("");
        }
    }

    private void writeGenerals() throws IOException {
        int index = model.rowCount() + model.sosSets().size();
        if (index < rows.length) {
            line("General Constraints");
        }
        for (GeneralConstraint each : model.generalConstraints()) {
            word(rows[index++] + ": " + variables[each.result()] + " = " + each.kind() + " (");
            List<String> operands = FileLayout.operands(each, variables);
            for (int k = 0; k < operands.size(); k++) {
                word(operands.get(k) + (k + 1 < operands.size() ? " ," : " )"));
            }
            line("");
        }
    }

    private static String signed(double value) {
        return (value < 0 ? "- " : "+ ") + Numbers.format(Math.abs(value));
    }

    private void word(String text) throws IOException {
        if (lineLength > 0 && lineLength + text.length() >= LINE_WIDTH) {
            line("");
        }
        out.write(' ');
        out.write(text);
        lineLength += text.length() + 1;
    }

    private void line(String text) throws IOException {
        out.write(text);
        out.write('\n');
        lineLength = 0;
    }
}
