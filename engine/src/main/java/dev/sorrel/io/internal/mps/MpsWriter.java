package dev.sorrel.io.internal.mps;

import dev.sorrel.io.internal.draft.ModelParts;
import dev.sorrel.io.internal.draft.SpecialDraft;
import dev.sorrel.io.internal.layout.FileLayout;
import dev.sorrel.io.internal.layout.Names;
import dev.sorrel.io.internal.text.Numbers;
import dev.sorrel.model.GeneralConstraint;
import dev.sorrel.model.Indicator;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Objective;
import dev.sorrel.model.Sense;
import dev.sorrel.model.Sos;
import dev.sorrel.model.SparseMatrix;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;

/** Writes free MPS, aligned to the fixed columns as far as names and numbers allow. */
public final class MpsWriter {
    private static final int NAME_WIDTH = 8;

    private final FileLayout layout;
    private final Model model;
    private final Writer out;
    private final String[] columns;
    private final String[] rows;
    private final String[] objectives;

    public MpsWriter(Model original, Writer out) {
        layout = new FileLayout(withoutCrossedSides(original));
        model = layout.model;
        this.out = out;
        columns = Names.distinct(model.variableCount(), model::variableName, this::legalName);
        rows = layout.constraintNames(MpsNames::legal);
        objectives = layout.objectives.isEmpty()
                ? new String[] {Names.objective(rows)}
                : layout.objectiveNames(rows, MpsNames::legal);
    }

    /** Other solvers take a member called S1 for the start of a set. A number among operands is a constant. */
    private String legalName(String name) {
        boolean ambiguous = !model.sosSets().isEmpty() && SpecialDraft.setType(name) > 0
                || !model.generalConstraints().isEmpty() && !Double.isNaN(Numbers.parse(name));
        return MpsNames.legal(ambiguous ? "_" + name : name);
    }

    /** A range cannot be negative, so a row whose lower side exceeds its upper side becomes two rows. */
    private static Model withoutCrossedSides(Model model) {
        ModelBuilder split = null;
        for (int i = 0; i < model.rowCount(); i++) {
            if (model.rowLower(i) > model.rowUpper(i)) {
                split = split == null ? model.toBuilder() : split;
                split.setRowUpper(i, Double.POSITIVE_INFINITY);
                split.setRowLower(ModelParts.copyRow(model, i, split), Double.NEGATIVE_INFINITY);
            }
        }
        return split == null ? model : split.build();
    }

    public void write() throws IOException {
        out.write(("NAME          " + Names.oneLine(model.name())).strip() + "\n");
        if (model.sense() == Sense.MAXIMIZE) {
            out.write("OBJSENSE\n    MAX\n");
        }
        out.write("ROWS\n");
        for (int k = 0; k < objectives.length; k++) {
            out.write(" N  " + objectives[k] + (layout.objectives.isEmpty() ? "" : attributes(layout.objectives.get(k)))
                    + "\n");
        }
        for (int i = 0; i < model.rowCount(); i++) {
            out.write((layout.isFirstLazy(i) ? "LAZYCONS\n " : " ") + type(i) + "  " + rows[i] + "\n");
        }
        writeColumns();
        writeSides();
        out.write("BOUNDS\n");
        for (int j = 0; j < columns.length; j++) {
            writeBounds(j);
        }
        writeSets();
        writeIndicators();
        writeGenerals();
        out.write("ENDATA\n");
    }

    private static String attributes(Objective each) {
        return " " + each.priority() + " " + Numbers.format(each.weight()) + " "
                + Numbers.format(each.absoluteTolerance()) + " " + Numbers.format(each.relativeTolerance());
    }

    private void writeGenerals() throws IOException {
        int index = model.rowCount() + model.sosSets().size();
        out.write(index < rows.length ? "GENCONS\n" : "");
        for (GeneralConstraint each : model.generalConstraints()) {
            out.write(" " + each.kind() + " " + rows[index++] + "\n    " + columns[each.result()] + "\n");
            for (String operand : FileLayout.operands(each, columns)) {
                out.write("    " + operand + "\n");
            }
        }
    }

    private void writeSets() throws IOException {
        int index = model.rowCount();
        out.write(model.sosSets().isEmpty() ? "" : "SOS\n");
        for (Sos set : model.sosSets()) {
            out.write(" S" + set.type() + " " + rows[index++] + "\n");
            for (int k = 0; k < set.size(); k++) {
                entry("  ", columns[set.variable(k)], Numbers.format(set.weight(k)), "");
            }
        }
    }

    private void writeIndicators() throws IOException {
        String heading = "INDICATORS\n";
        for (int i = 0; i < model.rowCount(); i++) {
            if (layout.isConditional(i)) {
                out.write(heading);
                heading = "";
                Indicator condition = layout.condition(i);
                entry("IF", rows[i], columns[condition.binary()], condition.value() ? "1" : "0");
            }
        }
    }

    private char type(int row) {
        if (model.rowLower(row) == model.rowUpper(row)) {
            return 'E';
        }
        if (model.rowLower(row) > Double.NEGATIVE_INFINITY) {
            return isRange(row) && !fromBelow(row) ? 'L' : 'G';
        }
        return model.rowUpper(row) < Double.POSITIVE_INFINITY ? 'L' : 'N';
    }

    private void writeColumns() throws IOException {
        out.write("COLUMNS\n");
        SparseMatrix matrix = model.columns();
        double[][] costs = layout.objectives.stream().map(layout::costsOf).toArray(double[][]::new);
        for (int j = 0; j < columns.length; j++) {
            if (model.isInteger(j) && (j == 0 || !model.isInteger(j - 1))) {
                out.write("    MARKER    'MARKER'                 'INTORG'\n");
            }
            for (int k = 0; k < objectives.length; k++) {
                double cost = costs.length == 0 ? model.cost(j) : costs[k][j];
                if (cost != 0 || k == 0 && matrix.length(j) == 0) {
                    entry("  ", columns[j], objectives[k], Numbers.format(cost));
                }
            }
            for (int k = matrix.start(j); k < matrix.end(j); k++) {
                entry("  ", columns[j], rows[matrix.index(k)], Numbers.format(matrix.value(k)));
            }
            if (model.isInteger(j) && (j + 1 == columns.length || !model.isInteger(j + 1))) {
                out.write("    MARKER    'MARKER'                 'INTEND'\n");
            }
        }
    }

    private void writeSides() throws IOException {
        out.write("RHS\n");
        for (int k = 0; k < objectives.length; k++) {
            double constant = layout.objectives.isEmpty()
                    ? model.offset()
                    : layout.objectives.get(k).constant();
            if (constant != 0) {
                entry("  ", "RHS", objectives[k], Numbers.format(-constant));
            }
        }
        for (int i = 0; i < model.rowCount(); i++) {
            double side = type(i) == 'L' ? model.rowUpper(i) : model.rowLower(i);
            if (type(i) != 'N' && side != 0) {
                entry("  ", "RHS", rows[i], Numbers.format(side));
            }
        }
        String heading = "RANGES\n";
        for (int i = 0; i < model.rowCount(); i++) {
            if (isRange(i)) {
                out.write(heading);
                heading = "";
                BigDecimal width =
                        BigDecimal.valueOf(model.rowUpper(i)).subtract(BigDecimal.valueOf(model.rowLower(i)));
                entry("  ", "RNG", rows[i], width.stripTrailingZeros().toPlainString());
            }
        }
    }

    private boolean isRange(int row) {
        return model.rowLower(row) < model.rowUpper(row) && Double.isFinite(model.rowUpper(row) - model.rowLower(row));
    }

    /** Other readers add the range in binary, which loses least when it starts from the smaller side. */
    private boolean fromBelow(int row) {
        return Math.abs(model.rowLower(row)) <= Math.abs(model.rowUpper(row));
    }

    /** Integer columns always get both bounds, because solvers disagree on their defaults. */
    private void writeBounds(int j) throws IOException {
        double lower = model.lower(j);
        double upper = model.upper(j);
        if (model.isSemi(j)) {
            entry("LO", "BND", columns[j], Numbers.format(model.semiLower(j)));
            entry(model.isInteger(j) ? "SI" : "SC", "BND", columns[j], Numbers.format(upper));
        } else if (lower == upper) {
            entry("FX", "BND", columns[j], Numbers.format(lower));
        } else if (lower == Double.NEGATIVE_INFINITY && upper == Double.POSITIVE_INFINITY) {
            entry("FR", "BND", columns[j], "");
        } else if (model.isInteger(j) && lower == 0 && upper == 1) {
            entry("BV", "BND", columns[j], "");
        } else {
            if (lower == Double.NEGATIVE_INFINITY) {
                entry("MI", "BND", columns[j], "");
            } else if (lower != 0 || upper < 0 || model.isInteger(j)) {
                entry("LO", "BND", columns[j], Numbers.format(lower));
            }
            if (upper < Double.POSITIVE_INFINITY) {
                entry("UP", "BND", columns[j], Numbers.format(upper));
            } else if (model.isInteger(j)) {
                entry("PL", "BND", columns[j], "");
            }
        }
    }

    private void entry(String type, String first, String second, String value) throws IOException {
        out.write(" " + type + " " + padded(first) + (value.isEmpty() ? second : padded(second) + value) + "\n");
    }

    private static String padded(String name) {
        return name + " ".repeat(2 + Math.max(0, NAME_WIDTH - name.length()));
    }
}
