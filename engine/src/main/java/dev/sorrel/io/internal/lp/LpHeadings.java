package dev.sorrel.io.internal.lp;

import dev.sorrel.io.internal.draft.LazyLevel;
import dev.sorrel.io.internal.draft.ModelDraft;
import dev.sorrel.io.internal.lp.LpToken.Kind;
import dev.sorrel.io.internal.text.TextSource;
import java.io.IOException;

/** Tracks the section of an LP file, telling headings from variables that are named {@code end} or {@code bin}. */
final class LpHeadings {
    private final TextSource source;
    private final LpLexer tokens;
    private final ModelDraft draft;
    private LpSection current;

    LpHeadings(TextSource source, LpLexer tokens, ModelDraft draft) {
        this.source = source;
        this.tokens = tokens;
        this.draft = draft;
    }

    /** The section being read; null before the first heading. */
    LpSection current() {
        return current;
    }

    boolean atSectionEnd() throws IOException {
        return tokens.peek().is(Kind.END_OF_FILE) || upcoming() != null;
    }

    /** Consumes the heading that comes next; false if none does. */
    boolean enter() throws IOException {
        LpSection section = upcoming();
        if (section == null) {
            return false;
        }
        if (twoWords() != null) {
            tokens.next();
        }
        LpToken word = tokens.next();
        if (section != LpSection.END && current != null && current.listsNames() && draft.find(word.text()) >= 0) {
            source.warn(word.line(), "%s is read as a heading; indent it if it means the variable", word.text());
        }
        skipColon();
        if (section == LpSection.LAZY || section == LpSection.USER_CUTS) {
            skipLevel();
        } else if (section == LpSection.SEMI_CONTINUOUS && hyphenated("continuous") || hyphenated("integer")) {
            tokens.next();
            boolean semiInteger = tokens.next().isWord("integer") && section == LpSection.SEMI_CONTINUOUS;
            section = semiInteger ? LpSection.SEMI_INTEGER : section;
        }
        tokens.readCalls(section == LpSection.GENERAL_CONSTRAINTS);
        current = section;
        return true;
    }

    private void skipColon() throws IOException {
        if (tokens.peek().is(Kind.COLON)) {
            tokens.next();
        }
    }

    /** A number on the heading's line is a level, unless a row goes on from it. */
    private void skipLevel() throws IOException {
        LpToken first = tokens.peek();
        int at = first.is(Kind.SIGN) ? 1 : 0;
        LpToken number = tokens.peek(at);
        if (first.opensLine() || number.opensLine() || !number.is(Kind.NUMBER)) {
            return;
        }
        boolean plausible = at == 0 && LazyLevel.isLevel(number.value());
        if (endsHeading(tokens.peek(at + 1), tokens.peek(at + 2))) {
            if (!plausible) {
                throw source.error(first.line(), LazyLevel.complaint((at == 0 ? "" : first.text()) + number.text()));
            }
            tokens.next();
            skipColon();
        } else if (plausible) {
            source.warn(
                    first.line(),
                    "%s is read as the start of a row; if it is a level, begin the row on the next line",
                    number.text());
        }
    }

    private static boolean endsHeading(LpToken next, LpToken afterNext) {
        return switch (next.kind()) {
            case COMPARISON, TIMES -> false;
            case NUMBER, COLON -> true;
            case NAME -> next.opensLine() || afterNext.is(Kind.COLON);
            default -> next.opensLine();
        };
    }

    private boolean hyphenated(String word) throws IOException {
        return tokens.peek().is(Kind.SIGN)
                && !tokens.peek().opensLine()
                && tokens.peek(1).isWord(word);
    }

    private LpSection upcoming() throws IOException {
        LpToken word = tokens.peek();
        if (!word.is(Kind.NAME)) {
            return null;
        }
        LpSection section = twoWords();
        if (section != null) {
            return section;
        }
        section = LpSection.named(word.text());
        return section == null || current == null || isHeading(section, word, tokens.peek(1)) ? section : null;
    }

    private LpSection twoWords() throws IOException {
        LpToken second = tokens.peek(1);
        return second.is(Kind.NAME) && !second.opensLine()
                ? LpSection.named(tokens.peek().text() + " " + second.text())
                : null;
    }

    private boolean isHeading(LpSection section, LpToken word, LpToken following) {
        boolean alone = word.opensLine() && following.opensLine();
        boolean known = draft.find(word.text()) >= 0;
        if (section == LpSection.CONSTRAINTS && current.isObjective()) {
            return alone || !known;
        }
        if (following.is(Kind.COLON)
                || following.is(Kind.COMPARISON)
                || following.isWord("free") && !following.opensLine()) {
            return false;
        }
        if (current.listsNames() && known) {
            return section == LpSection.END ? following.is(Kind.END_OF_FILE) : alone && word.column() == 0;
        }
        if (alone) {
            return true;
        }
        if (section == LpSection.SEMI_CONTINUOUS
                && following.column() == word.column() + word.text().length()) {
            return !known;
        }
        boolean opensSum = following.is(Kind.SIGN) && !following.opensLine() && section != LpSection.BOUNDS;
        return !known && !opensSum && !section.isObjective() && section != LpSection.CONSTRAINTS;
    }
}
