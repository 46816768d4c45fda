package dev.sorrel.io.internal.lp;

import dev.sorrel.io.internal.draft.GeneralDraft;
import dev.sorrel.io.internal.draft.ModelDraft;
import dev.sorrel.io.internal.lp.LpToken.Kind;
import dev.sorrel.io.internal.text.Numbers;
import dev.sorrel.io.internal.text.ParseException;
import dev.sorrel.io.internal.text.TextSource;
import java.io.IOException;

/** Reads the general constraints of an LP file: {@code [name:] r = MAX ( x , y , 3 )}. */
final class LpFunctions {
    private final TextSource source;
    private final LpLexer tokens;
    private final ModelDraft draft;

    LpFunctions(TextSource source, LpLexer tokens, ModelDraft draft) {
        this.source = source;
        this.tokens = tokens;
        this.draft = draft;
    }

    /** Whether a result and a function come next. */
    boolean atFunction() throws IOException {
        return tokens.peek().is(Kind.NAME) && tokens.peek(2).is(Kind.CALL);
    }

    void read(String name) throws IOException {
        LpToken result = tokens.next();
        tokens.next();
        LpToken call = tokens.next();
        String text = call.text();
        int open = text.indexOf('(');
        GeneralDraft general = draft.specials.addGeneral(
                result.line(), name, text.substring(0, open).strip());
        general.addVariable(draft.operand(result.text()));
        // A name may hold commas, so those with a blank on each side part the operands first.
        for (String part : text.substring(open + 1, text.length() - 1).split("\\s,\\s", -1)) {
            if (draft.find(part.strip()) >= 0) {
                add(general, part.strip(), result.line());
            } else {
                addEach(general, part, result.line());
            }
        }
    }

    private void addEach(GeneralDraft general, String list, long line) throws ParseException {
        int start = 0;
        int depth = 0;
        for (int k = 0; k < list.length(); k++) {
            char c = list.charAt(k);
            depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
            if (c == ',' && depth == 0) {
                add(general, list.substring(start, k).strip(), line);
                start = k + 1;
            }
        }
        add(general, list.substring(start).strip(), line);
    }

    private void add(GeneralDraft general, String operand, long line) throws ParseException {
        double number = Numbers.parse(operand.replaceFirst("^([-+])\\s+", "$1"));
        if (draft.find(operand) < 0 && !Double.isNaN(number)) {
            general.addConstant(line, number);
        } else if (draft.find(operand) >= 0 || isName(operand)) {
            general.addVariable(draft.operand(operand));
        } else {
            throw source.error(line, "expected a variable or a number but found " + TextSource.quote(operand));
        }
    }

    private static boolean isName(String word) {
        String stem = word.split("[\\[(]", 2)[0];
        return !stem.isEmpty()
                && Numbers.mantissaEnd(stem, 0) == 0
                && stem.chars().noneMatch(c -> c <= ' ' || LpLexer.OPERATORS.indexOf(c) >= 0)
                && (stem.equals(word) || word.endsWith("]") || word.endsWith(")"));
    }
}
