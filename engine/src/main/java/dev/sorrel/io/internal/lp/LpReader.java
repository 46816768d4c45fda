package dev.sorrel.io.internal.lp;

import dev.sorrel.io.internal.draft.ModelDraft;
import dev.sorrel.io.internal.draft.SpecialDraft;
import dev.sorrel.io.internal.layout.Names;
import dev.sorrel.io.internal.lp.LpToken.Kind;
import dev.sorrel.io.internal.text.Feature;
import dev.sorrel.io.internal.text.ParseException;
import dev.sorrel.io.internal.text.TextSource;
import dev.sorrel.model.Model;
import dev.sorrel.model.Sense;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.BitSet;

/** Reads the CPLEX LP format, and its dialects, in one pass. */
public final class LpReader {
    /** A lower and an upper limit, narrowed by comparisons. */
    private static final class Sides {
        double lower = Double.NEGATIVE_INFINITY;
        double upper = Double.POSITIVE_INFINITY;

        void require(double direction, double value) {
            lower = direction >= 0 ? value : lower;
            upper = direction <= 0 ? value : upper;
        }
    }

    /** The first of the two rows as which {@link LpWriter} spells a range. */
    private record LowerHalf(
            String name, double lower, IntArrayList variables, DoubleArrayList values, long line, boolean lazy) {}

    private final TextSource source;
    private final LpLexer tokens;
    private final ModelDraft draft;
    private final LpHeadings headings;
    private final LpExpression sum;
    private final LpSets sets;
    private final BitSet binaries = new BitSet();
    private final BitSet lowerAboveZero = new BitSet();
    private final BitSet upperBelowOne = new BitSet();
    private LowerHalf pending;

    public LpReader(TextSource source, String name) {
        this.source = source;
        tokens = new LpLexer(source);
        draft = new ModelDraft(source);
        headings = new LpHeadings(source, tokens, draft);
        sum = new LpExpression(source, tokens, headings, draft);
        sets = new LpSets(source, tokens, headings, sum, draft);
        draft.builder.name(name);
    }

    public Model read() throws IOException {
        if (!headings.enter() || !headings.current().isObjective() && headings.current() != LpSection.CONSTRAINTS) {
            throw source.error(
                    tokens.peek().line(),
                    "this is neither an MPS file (which opens with NAME or ROWS) nor an LP file (which opens with"
                            + " Minimize or Maximize); found " + tokens.peek().describe());
        }
        if (headings.current().isObjective()) {
            objective();
        }
        while (headings.current() != LpSection.END && !tokens.peek().is(Kind.END_OF_FILE)) {
            long line = tokens.peek().line();
            if (!headings.enter()) {
                entry();
            } else if (headings.current().isObjective()) {
                throw source.error(line, "the objective must come first, and only once");
            } else if (headings.current() == LpSection.USER_CUTS) {
                source.warn(line, "%s are read as ordinary rows", "User Cuts");
            }
        }
        flushPending();
        finishFile();
        for (int j = binaries.nextSetBit(0); j >= 0; j = binaries.nextSetBit(j + 1)) {
            clampToBinary(j);
        }
        return draft.build();
    }

    private void finishFile() throws IOException {
        if (headings.current().isObjective()) {
            throw source.error("the file ends after the objective; it may be truncated");
        }
        if (headings.current() != LpSection.END) {
            source.warn(source.lineNumber(), "the file has no %s; check that it is complete", "End");
        } else if (!tokens.peek().is(Kind.END_OF_FILE)) {
            source.warn(
                    tokens.peek().line(),
                    "the text after End is ignored, from %s on",
                    tokens.peek().text());
        }
        // Reading to the very end has gzip verify its checksum.
        String rest = "";
        while (rest != null) {
            rest = source.nextLine();
        }
    }

    private void objective() throws IOException {
        draft.builder.sense(headings.current() == LpSection.MAXIMIZE ? Sense.MAXIMIZE : Sense.MINIMIZE);
        if (tokens.peek().isWord("multi") && tokens.peek(2).isWord("objectives")) {
            tokens.next();
            tokens.next();
            tokens.next();
            LpObjectives.read(source, tokens, headings, sum, draft);
            return;
        }
        long line = tokens.peek().line();
        if (!headings.atSectionEnd()) {
            label();
        }
        sum.read();
        for (int k = 0; k < sum.variables.size(); k++) {
            draft.addCost(line, sum.variables.getInt(k), sum.coefficients.getDouble(k));
        }
        draft.addOffset(line, sum.constant);
        if (tokens.peek().is(Kind.BRACKET)) {
            throw source.unsupported(tokens.peek().line(), Feature.QUADRATIC);
        }
        if (!headings.atSectionEnd()) {
            throw tokens.expected("'+', '-' or 'Subject To'");
        }
    }

    private void entry() throws IOException {
        switch (headings.current()) {
            case CONSTRAINTS, LAZY, USER_CUTS, GENERAL_CONSTRAINTS -> constraint();
            case SOS -> sets.read();
            case BOUNDS -> bound();
            case GENERALS, BINARIES -> {
                int variable = variable();
                draft.builder.setInteger(variable, true);
                if (headings.current() == LpSection.BINARIES) {
                    binaries.set(variable);
                }
            }
            case SEMI_CONTINUOUS, SEMI_INTEGER -> {
                long line = tokens.peek().line();
                int variable = variable();
                draft.specials.addSemi(line, variable);
                if (headings.current() == LpSection.SEMI_INTEGER) {
                    draft.builder.setInteger(variable, true);
                }
            }
            default -> throw source.unsupported(tokens.peek().line(), headings.current().unsupported);
        }
    }

    private String label() throws IOException {
        if (!tokens.atLabel()) {
            return null;
        }
        String name = tokens.next().text();
        tokens.next();
        return name;
    }

    private void constraint() throws IOException {
        if (sets.atSet()) {
            sets.read();
            return;
        }
        LpToken first = tokens.peek();
        String name = label();
        if (headings.current() == LpSection.GENERAL_CONSTRAINTS
                && !(tokens.peek(2).is(Kind.NUMBER) && tokens.peek(3).is(Kind.ARROW))) {
            LpFunctions functions = new LpFunctions(source, tokens, draft);
            if (!functions.atFunction()) {
                throw tokens.expected("an indicator, or a function such as 'r = MAX ( x , y )'");
            }
            functions.read(name);
            return;
        }
        Sides sides = relation(first.line());
        if (tokens.peek().is(Kind.ARROW) || atReverseArrow()) {
            indicator(first.line(), name, sides);
        } else {
            addRow(first, name, sides);
        }
        if (!tokens.peek().opensLine() && !tokens.atLabel() && !headings.atSectionEnd()) {
            throw tokens.expected("the end of the row (variables belong on one side only)");
        }
    }

    /** Only behind a whole row is {@code <-} an arrow; elsewhere it is less than a negative number. */
    private boolean atReverseArrow() throws IOException {
        LpToken next = tokens.peek();
        return next.text().equals("<")
                && !next.opensLine()
                && tokens.peek(1).text().equals("-")
                && tokens.peek(1).column() == next.column() + 1;
    }

    /** The row that was just read is the condition; the arrow and the indicator's own row follow. */
    private void indicator(long line, String name, Sides value) throws IOException {
        if (sum.variables.size() != 1 || sum.coefficients.getDouble(0) != 1 || value.lower != value.upper) {
            throw source.error(line, "an indicator begins with a binary and its value, such as 'open = 1 ->'");
        }
        SpecialDraft.Condition condition = draft.specials.condition(line, sum.variables.getInt(0), value.lower);
        String arrow = tokens.peek().is(Kind.ARROW)
                ? tokens.next().text()
                : tokens.next().text() + tokens.next().text();
        Sides sides = relation(line);
        SpecialDraft.Linear row = new SpecialDraft.Linear(
                sum.variables.toIntArray(), sum.coefficients.toDoubleArray(), sides.lower, sides.upper);
        if (arrow.endsWith(">")) {
            draft.specials.addIndicator(name, condition, row, false);
        }
        if (arrow.startsWith("<")) {
            draft.specials.addIndicator(name, condition, row, true);
        }
    }

    /** Reads a sum, which stays in {@link #sum}, with its comparisons. */
    private Sides relation(long line) throws IOException {
        Sides sides = new Sides();
        sum.read();
        double direction = comparison();
        if (sum.variables.isEmpty()) {
            double left = sum.constant;
            sum.readAfterConstant();
            sides.require(-direction, left - sum.constant);
            if (tokens.peek().is(Kind.COMPARISON)) {
                sides.require(secondComparison(direction), sum.side() - sum.constant);
            } else if (sum.variables.isEmpty()) {
                sides = new Sides();
                sides.require(direction, sum.constant - left);
            }
        } else {
            sides.require(direction, sum.side() - sum.constant);
        }
        if (Double.isNaN(sides.lower) || Double.isNaN(sides.upper)) {
            throw source.error(line, "the row's infinite constants cancel each other");
        }
        return sides;
    }

    private void addRow(LpToken first, String name, Sides sides) throws ParseException {
        boolean lazy = headings.current() == LpSection.LAZY;
        if (pending != null
                && pending.lazy == lazy
                && (pending.name + Names.UPPER_HALF).equals(name)
                && sides.lower == Double.NEGATIVE_INFINITY
                && pending.variables.equals(sum.variables)
                && pending.values.equals(sum.coefficients)) {
            fillRow(
                    first.line(),
                    draft.addRow(pending.name, pending.lower, sides.upper),
                    pending.variables,
                    pending.values,
                    lazy);
            pending = null;
            return;
        }
        flushPending();
        if (first.afterRangeNote()
                && name != null
                && name.endsWith(Names.LOWER_HALF)
                && sides.upper == Double.POSITIVE_INFINITY) {
            String stem = name.substring(0, name.length() - Names.LOWER_HALF.length());
            pending = new LowerHalf(
                    stem, sides.lower, sum.variables.clone(), sum.coefficients.clone(), first.line(), lazy);
        } else {
            fillRow(first.line(), draft.addRow(name, sides.lower, sides.upper), sum.variables, sum.coefficients, lazy);
        }
    }

    private void flushPending() throws ParseException {
        if (pending != null) {
            int row = draft.addRow(pending.name + Names.LOWER_HALF, pending.lower, Double.POSITIVE_INFINITY);
            fillRow(pending.line, row, pending.variables, pending.values, pending.lazy);
            pending = null;
        }
    }

    private void fillRow(long line, int row, IntArrayList variables, DoubleArrayList values, boolean lazy)
            throws ParseException {
        draft.builder.setLazy(row, lazy);
        for (int k = 0; k < variables.size(); k++) {
            draft.addTerm(line, row, variables.getInt(k), values.getDouble(k));
        }
    }

    private double comparison() throws IOException {
        if (tokens.peek().is(Kind.BRACKET)) {
            throw source.unsupported(tokens.peek().line(), Feature.QUADRATIC);
        }
        if (!tokens.peek().is(Kind.COMPARISON)) {
            throw tokens.expected(
                    headings.current() == LpSection.BOUNDS
                            ? "'<=', '>=', '=' or 'free'"
                            : "'+', '-', '<=', '>=' or '='");
        }
        return tokens.next().value();
    }

    private double secondComparison(double direction) throws IOException {
        LpToken second = tokens.next();
        if (direction == 0 || second.value() != direction) {
            throw source.error(second.line(), "the comparisons of a range must both be '<=' or both be '>='");
        }
        return direction;
    }

    private void bound() throws IOException {
        long line = tokens.peek().line();
        if (tokens.peek().is(Kind.SIGN)
                || sum.atNumber() && draft.find(tokens.peek().text()) < 0) {
            double value = sum.number();
            double direction = comparison();
            int variable = variable();
            setBound(line, variable, -direction, value);
            if (tokens.peek().is(Kind.COMPARISON)) {
                setBound(line, variable, secondComparison(direction), sum.number());
            }
        } else {
            int variable = variable();
            if (tokens.peek().isWord("free")) {
                tokens.next();
                setBound(line, variable, 1, Double.NEGATIVE_INFINITY);
                setBound(line, variable, -1, Double.POSITIVE_INFINITY);
            } else {
                setBound(line, variable, comparison(), sum.number());
            }
        }
    }

    private void setBound(long line, int variable, double direction, double value) {
        if (direction >= 0) {
            draft.setLower(variable, value);
            lowerAboveZero.set(variable, value > 0);
        }
        if (direction <= 0) {
            draft.setUpper(line, variable, value);
            upperBelowOne.set(variable, value < 1);
        }
    }

    /** Being binary narrows a variable's bounds and never widens them. */
    private void clampToBinary(int variable) {
        if (!lowerAboveZero.get(variable)) {
            draft.builder.setLower(variable, 0);
        }
        if (!upperBelowOne.get(variable)) {
            draft.builder.setUpper(variable, 1);
        }
    }

    private int variable() throws IOException {
        if (!tokens.peek().is(Kind.NAME)) {
            throw tokens.expected("a variable");
        }
        LpToken name = tokens.next();
        return draft.declaredVariable(name.line(), name.text());
    }
}
