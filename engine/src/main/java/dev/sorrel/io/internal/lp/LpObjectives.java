package dev.sorrel.io.internal.lp;

import dev.sorrel.io.internal.draft.ModelDraft;
import dev.sorrel.io.internal.draft.ObjectiveDraft;
import dev.sorrel.io.internal.lp.LpToken.Kind;
import dev.sorrel.io.internal.text.Feature;
import dev.sorrel.io.internal.text.TextSource;
import java.io.IOException;
import java.util.Locale;

/** Reads what follows {@code Minimize multi-objectives}: for each, a name, its attributes and a sum. */
final class LpObjectives {
    private LpObjectives() {}

    static void read(TextSource source, LpLexer tokens, LpHeadings headings, LpExpression sum, ModelDraft draft)
            throws IOException {
        while (tokens.atLabel()) {
            LpToken name = tokens.next();
            tokens.next();
            ObjectiveDraft objective = draft.addObjective(name.line(), name.text());
            while (tokens.peek().is(Kind.NAME) && tokens.peek(1).text().equals("=")) {
                LpToken attribute = tokens.next();
                tokens.next();
                switch (attribute.text().toLowerCase(Locale.ROOT)) {
                    case "priority" -> objective.priority = sum.number();
                    case "weight" -> objective.weight = sum.number();
                    case "abstol" -> objective.absoluteTolerance = sum.number();
                    case "reltol" -> objective.relativeTolerance = sum.number();
                    default ->
                        throw source.error(
                                attribute.line(),
                                "expected Priority, Weight, AbsTol or RelTol but found " + attribute.describe());
                }
            }
            if (!tokens.atLabel()) {
                sum.read();
                for (int k = 0; k < sum.variables.size(); k++) {
                    objective.addTerm(sum.variables.getInt(k), sum.coefficients.getDouble(k));
                }
                objective.constant = sum.constant;
            }
        }
        if (tokens.peek().is(Kind.BRACKET)) {
            throw source.unsupported(tokens.peek().line(), Feature.QUADRATIC);
        }
        if (!headings.atSectionEnd()) {
            throw tokens.expected("an objective's name and a colon, or 'Subject To'");
        }
    }
}
