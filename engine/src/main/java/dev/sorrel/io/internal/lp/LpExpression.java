package dev.sorrel.io.internal.lp;

import dev.sorrel.io.internal.draft.ModelDraft;
import dev.sorrel.io.internal.lp.LpToken.Kind;
import dev.sorrel.io.internal.text.Feature;
import dev.sorrel.io.internal.text.Numbers;
import dev.sorrel.io.internal.text.TextSource;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;

/** Reads the sums of an LP file. One instance is reused, and holds the terms of the last sum read. */
final class LpExpression {
    final IntArrayList variables = new IntArrayList();
    final DoubleArrayList coefficients = new DoubleArrayList();
    double constant;

    private final TextSource source;
    private final LpLexer tokens;
    private final LpHeadings headings;
    private final ModelDraft draft;

    LpExpression(TextSource source, LpLexer tokens, LpHeadings headings, ModelDraft draft) {
        this.source = source;
        this.tokens = tokens;
        this.headings = headings;
        this.draft = draft;
    }

    /** Reads a sum over any number of lines; it may be empty. */
    void read() throws IOException {
        clear();
        if (!tokens.peek().is(Kind.COMPARISON) && !headings.atSectionEnd()) {
            do {
                term(true);
            } while (tokens.peek().is(Kind.SIGN));
        }
    }

    /** Reads what follows a constant and a comparison. A constant ends with its line, since a row may come next. */
    void readAfterConstant() throws IOException {
        clear();
        do {
            term(!variables.isEmpty());
        } while (tokens.peek().is(Kind.SIGN)
                && !(variables.isEmpty() && tokens.peek().opensLine()));
    }

    /** Reads a right-hand side: numbers, added up to the end of the line. */
    double side() throws IOException {
        double sum = number();
        while (tokens.peek().is(Kind.SIGN) && !tokens.peek().opensLine()) {
            sum += number();
        }
        return sum;
    }

    /** Reads one signed number or infinity. */
    double number() throws IOException {
        double sign = signs();
        if (!atNumber()) {
            throw tokens.expected("a number");
        }
        return sign * magnitude();
    }

    boolean atNumber() throws IOException {
        LpToken token = tokens.peek();
        return token.is(Kind.NUMBER) || token.is(Kind.NAME) && Numbers.isInfinity(token.text());
    }

    private void clear() {
        variables.clear();
        coefficients.clear();
        constant = 0;
    }

    private double magnitude() throws IOException {
        LpToken token = tokens.next();
        return token.is(Kind.NUMBER) ? token.value() : Double.POSITIVE_INFINITY;
    }

    private double signs() throws IOException {
        double sign = 1;
        while (tokens.peek().is(Kind.SIGN)) {
            sign *= tokens.next().value();
        }
        return sign;
    }

    private void term(boolean mayWrap) throws IOException {
        double coefficient = signs();
        if (tokens.peek().is(Kind.NUMBER) || atNumber() && isInfinityConstant()) {
            coefficient *= magnitude();
            if (tokens.peek().is(Kind.TIMES)) {
                tokens.next();
            } else if (!atVariableOfTerm(mayWrap)) {
                constant += coefficient;
                return;
            }
        }
        if (tokens.peek().is(Kind.BRACKET)) {
            throw source.unsupported(tokens.peek().line(), Feature.QUADRATIC);
        }
        LpToken name = tokens.peek();
        if (!name.is(Kind.NAME) || name.opensLine() && (tokens.atLabel() || headings.atSectionEnd())) {
            throw tokens.expected("a number or a variable");
        }
        if (name.isWord("nan")
                && tokens.peek(1).is(Kind.NAME)
                && !tokens.peek(1).opensLine()) {
            throw source.error(name.line(), Numbers.complaint(name.text()));
        }
        if ((name.isWord("nan") || Numbers.isInfinity(name.text())) && draft.find(name.text()) < 0) {
            source.warn(name.line(), "%s is read as the name of a variable", name.text());
        }
        variables.add(draft.variable(tokens.next().text()));
        coefficients.add(coefficient);
        if (tokens.peek().is(Kind.TIMES) || tokens.peek().is(Kind.POWER)) {
            throw source.error(
                    name.line(),
                    name.describe() + " is followed by " + tokens.peek().describe()
                            + "; a linear term is a number and then one variable");
        }
    }

    /** A variable may be called inf, so the word is a number only as a whole side or as a coefficient. */
    private boolean isInfinityConstant() throws IOException {
        LpToken following = tokens.peek(1);
        return draft.find(tokens.peek().text()) < 0 && variables.isEmpty() && !following.is(Kind.SIGN)
                || following.is(Kind.NAME) && !following.opensLine();
    }

    private boolean atVariableOfTerm(boolean mayWrap) throws IOException {
        LpToken token = tokens.peek();
        if (!token.is(Kind.NAME)) {
            return token.is(Kind.BRACKET);
        }
        if (token.opensLine()) {
            return mayWrap && !tokens.atLabel() && !headings.atSectionEnd();
        }
        return !(token.isWord("subject") && tokens.peek(1).isWord("to"));
    }
}
