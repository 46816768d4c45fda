package dev.sorrel.io.internal.lp;

import dev.sorrel.io.internal.draft.ModelDraft;
import dev.sorrel.io.internal.draft.SpecialDraft;
import dev.sorrel.io.internal.lp.LpToken.Kind;
import dev.sorrel.io.internal.text.TextSource;
import java.io.IOException;

/** Reads the special ordered sets of an LP file: {@code [name:] S1:: x:1 y:2}, over any number of lines. */
final class LpSets {
    private final TextSource source;
    private final LpLexer tokens;
    private final LpHeadings headings;
    private final LpExpression numbers;
    private final ModelDraft draft;

    LpSets(TextSource source, LpLexer tokens, LpHeadings headings, LpExpression numbers, ModelDraft draft) {
        this.source = source;
        this.tokens = tokens;
        this.headings = headings;
        this.numbers = numbers;
        this.draft = draft;
    }

    /** Whether a set begins here, with or without a name. */
    boolean atSet() throws IOException {
        return tokens.atLabel()
                && (tokens.peek(2).is(Kind.COLON)
                        || tokens.peek(2).is(Kind.NAME) && tokens.peek(3).is(Kind.COLON));
    }

    void read() throws IOException {
        if (!atSet()) {
            throw tokens.expected("a set such as 'name: S1:: x:1 y:2'");
        }
        String name = null;
        if (!tokens.peek(2).is(Kind.COLON)) {
            name = tokens.next().text();
            tokens.next();
        }
        LpToken type = tokens.next();
        tokens.next();
        if (SpecialDraft.setType(type.text()) == 0 || !tokens.next().is(Kind.COLON)) {
            throw source.error(type.line(), "expected 'S1::' or 'S2::' but found " + type.describe());
        }
        SpecialDraft.Set set = draft.specials.addSet(type.line(), name, SpecialDraft.setType(type.text()));
        while (atMember()) {
            LpToken member = tokens.next();
            double weight = Double.NaN;
            if (tokens.peek().is(Kind.COLON)) {
                tokens.next();
                weight = numbers.number();
            }
            set.add(member.line(), draft.declaredVariable(member.line(), member.text()), member.text(), weight);
        }
    }

    /** Among the rows, a new line may also open a row, whose name and coefficient look like a member. */
    private boolean atMember() throws IOException {
        LpToken next = tokens.peek();
        if (!next.is(Kind.NAME) || atSet() || headings.atSectionEnd()) {
            return false;
        }
        return headings.current() == LpSection.SOS
                || !next.opensLine()
                || tokens.atLabel() && draft.find(next.text()) >= 0;
    }
}
