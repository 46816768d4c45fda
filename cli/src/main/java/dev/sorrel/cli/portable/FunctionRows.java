package dev.sorrel.cli.portable;

import dev.sorrel.cli.portable.BigMRows.AtMost;
import dev.sorrel.model.GeneralConstraint;
import java.util.Arrays;

/** Writes a general constraint as rows and binaries, exactly and whatever the objective. */
final class FunctionRows {
    private final BigMRows rows;
    private final GeneralConstraint function;
    private final String name;
    private final String owner;
    private final int result;
    private final int[] operands;

    FunctionRows(BigMRows rows, GeneralConstraint function) {
        this.rows = rows;
        this.function = function;
        name = function.name();
        owner = "the " + function.kind().id() + " constraint '" + name + "'";
        result = function.result();
        operands = function.operands();
    }

    void add() {
        switch (function.kind()) {
            case ABS -> addMaximum(1, new int[] {operands[0], operands[0]}, new double[] {1, -1});
            case MAX -> addMaximum(1, operands, filled(operands.length, 1));
            case MIN -> addMaximum(-1, operands, filled(operands.length, -1));
            case OR -> addLogical(1, 0);
            case AND -> addLogical(-1, operands.length - 1);
            case PRODUCT -> addProduct(operands[0], operands[1]);
        }
    }

    /** {@code sign * result} is at least each term and the constant, and at most the one that a binary picks. */
    private void addMaximum(int sign, int[] variables, double[] coefficients) {
        double constant =
                function.constant().isPresent() ? sign * function.constant().getAsDouble() : Double.NEGATIVE_INFINITY;
        double least = constant;
        double most = constant;
        for (int k = 0; k < variables.length; k++) {
            least = Math.max(least, -rows.largest(variables[k], -coefficients[k]));
            most = Math.max(most, rows.largest(variables[k], coefficients[k]));
        }
        rows.tighten(result, -sign, -least);
        rows.tighten(result, sign, most);
        int choice = rows.builder.addRow(name, 1, 1);
        for (int k = 0; k < variables.length; k++) {
            int[] pair = {variables[k], result};
            rows.add(name + "_all_" + k, new AtMost(pair, new double[] {coefficients[k], -sign}, 0));
            addChoice(choice, k, new AtMost(pair, new double[] {-coefficients[k], sign}, 0));
        }
        if (function.constant().isPresent()) {
            addChoice(choice, variables.length, new AtMost(new int[] {result}, new double[] {sign}, constant));
        }
    }

    private void addChoice(int choice, int number, AtMost row) {
        int binary = rows.addBinary(name + "_" + number);
        rows.builder.addTerm(choice, binary, 1);
        rows.addConditional(name + "_one_" + number, row, binary, true, owner);
    }

    /** An or is at least each operand and at most their sum. An and is the same with all signs reversed. */
    private void addLogical(int sign, int side) {
        for (int k = 0; k < operands.length; k++) {
            rows.add(name + "_" + k, new AtMost(new int[] {operands[k], result}, new double[] {sign, -sign}, 0));
        }
        int sum = rows.add(name, new AtMost(operands, filled(operands.length, -sign), side));
        rows.builder.addTerm(sum, result, sign);
    }

    private void addProduct(int binary, int factor) {
        int[] signs = {1, -1};
        for (int sign : signs) {
            rows.tighten(result, sign, Math.max(0, rows.largest(factor, sign)));
        }
        for (int sign : signs) {
            String suffix = sign > 0 ? "_max" : "_min";
            AtMost equalsFactor = new AtMost(new int[] {factor, result}, new double[] {-sign, sign}, 0);
            rows.addConditional(name + "_on" + suffix, equalsFactor, binary, true, owner);
            AtMost equalsZero = new AtMost(new int[] {result}, new double[] {sign}, 0);
            rows.addConditional(name + "_off" + suffix, equalsZero, binary, false, owner);
        }
    }

    private static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }
}
