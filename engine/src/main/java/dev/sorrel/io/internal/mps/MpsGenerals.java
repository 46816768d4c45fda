package dev.sorrel.io.internal.mps;

import dev.sorrel.io.internal.draft.GeneralDraft;
import dev.sorrel.io.internal.draft.ModelDraft;
import dev.sorrel.io.internal.text.Numbers;
import dev.sorrel.io.internal.text.ParseException;
import dev.sorrel.io.internal.text.TextSource;
import java.util.List;

/** Reads GENCONS: a line with a function and a name, and then a line for the result and for each operand. */
final class MpsGenerals {
    private final TextSource source;
    private final ModelDraft draft;
    private GeneralDraft current;

    MpsGenerals(TextSource source, ModelDraft draft) {
        this.source = source;
        this.draft = draft;
    }

    /** Whether the line is an operand, even if it looks like a heading or a comment. */
    boolean isOperand(String line, List<String> words) {
        boolean alone = words.size() == 1 || MpsFields.opensComment(words.get(1));
        boolean known = draft.find(words.get(0)) >= 0 || !Double.isNaN(Numbers.parse(words.get(0)));
        return current != null && alone && known && (line.charAt(0) <= ' ' || MpsSection.named(words.get(0)) == null);
    }

    void read(String line, List<String> words) throws ParseException {
        String word = words.get(0);
        if (isOperand(line, words)) {
            if (draft.find(word) >= 0) {
                current.addVariable(draft.find(word));
            } else {
                current.addConstant(source.lineNumber(), Numbers.parse(word));
            }
        } else if (words.size() == 1 && current != null && !GeneralDraft.isFunction(word)) {
            throw source.error("column " + TextSource.quote(word) + " is not declared in COLUMNS");
        } else if (draft.find(word) >= 0 && !GeneralDraft.isFunction(word)) {
            throw source.error(
                    "expected a function and a name, or one operand, but found " + TextSource.quote(line.strip()));
        } else {
            current = draft.specials.addGeneral(source.lineNumber(), words.size() > 1 ? words.get(1) : null, word);
        }
    }
}
