package dev.sorrel.io.internal.lp;

import dev.sorrel.io.internal.draft.GeneralDraft;
import dev.sorrel.io.internal.lp.LpToken.Kind;
import dev.sorrel.io.internal.text.Feature;
import dev.sorrel.io.internal.text.Numbers;
import dev.sorrel.io.internal.text.ParseException;
import dev.sorrel.io.internal.text.TextSource;
import java.io.IOException;

/** Splits an LP file into tokens, with a few tokens of look-ahead. */
final class LpLexer {
    static final String OPERATORS = "+-<>=:*^[]\\\u2212\u2264\u2265";
    static final String RANGE_NOTE = "\\ range";
    private static final int LOOK_AHEAD = 4;
    private static final int MAX_SUBSCRIPT = 255;
    private static final boolean[] ENDS_NAME = new boolean[128];

    static {
        for (int c = 0; c < ENDS_NAME.length; c++) {
            ENDS_NAME[c] = c <= ' ' || OPERATORS.indexOf(c) >= 0;
        }
    }

    private final TextSource source;
    private final LpToken[] ahead = new LpToken[LOOK_AHEAD];
    private int head;
    private int buffered;
    private String line = "";
    private int position;
    private boolean opensLine;
    private boolean afterRangeNote;
    private boolean afterComparison;
    private boolean readsCalls;

    LpLexer(TextSource source) {
        this.source = source;
    }

    /** Says whether the section being read is that of the general constraints. */
    void readCalls(boolean wanted) {
        readsCalls = wanted;
    }

    LpToken peek() throws IOException {
        return peek(0);
    }

    LpToken peek(int distance) throws IOException {
        while (buffered <= distance) {
            ahead[(head + buffered++) % LOOK_AHEAD] = scan();
        }
        return ahead[(head + distance) % LOOK_AHEAD];
    }

    LpToken next() throws IOException {
        LpToken token = peek();
        head = (head + 1) % LOOK_AHEAD;
        buffered--;
        return token;
    }

    /** Whether a name and a colon come next. */
    boolean atLabel() throws IOException {
        return peek().is(Kind.NAME) && peek(1).is(Kind.COLON);
    }

    ParseException expected(String what) throws IOException {
        return source.error(peek().line(), "expected " + what + " but found " + peek().describe());
    }

    private LpToken scan() throws IOException {
        while (true) {
            position = skipBlanks(position);
            if (position < line.length() && line.charAt(position) != '\\') {
                break;
            }
            afterRangeNote |= line.equals(RANGE_NOTE);
            String following = source.nextLine();
            line = following == null ? "" : following;
            position = 0;
            opensLine = true;
            if (following == null) {
                return token(Kind.END_OF_FILE, 0, 0);
            }
        }
        int labelEnd = opensLine ? labelEnd() : position;
        if (labelEnd > position) {
            return token(Kind.NAME, source.checkedName(line.substring(position, labelEnd)), 0);
        }
        if (readsCalls && (at(position) == '(' || afterComparison && atCall())) {
            return call();
        }
        char following = at(position + 1);
        return switch (at(position)) {
            case '+' -> token(Kind.SIGN, "+", 1);
            case '-', '\u2212' ->
                following == '>' ? token(Kind.ARROW, position + 2, 0) : token(Kind.SIGN, position + 1, -1);
            case '<' ->
                following == '-' && at(position + 2) == '>'
                        ? token(Kind.ARROW, position + 3, 0)
                        : token(Kind.COMPARISON, position + (following == '=' ? 2 : 1), -1);
            case '>' -> token(Kind.COMPARISON, position + (following == '=' ? 2 : 1), 1);
            case '=' -> {
                int second = "<=>".indexOf(following);
                yield token(Kind.COMPARISON, position + (second < 0 ? 1 : 2), second < 0 ? 0 : second - 1);
            }
            case '\u2264' -> token(Kind.COMPARISON, position + 1, -1);
            case '\u2265' -> token(Kind.COMPARISON, position + 1, 1);
            case ':' -> token(Kind.COLON, position + 1, 0);
            case '[' -> token(Kind.BRACKET, position + 1, 0);
            case '*' -> token(Kind.TIMES, position + 1, 0);
            case '^' -> token(Kind.POWER, position + 1, 0);
            case ']' -> throw source.error("']' closes no bracket");
            case '\u2013', '\u2014' -> throw source.error("found a typographic dash; write a minus sign as '-'");
            default -> Numbers.mantissaEnd(line, position) > position ? number() : name();
        };
    }

    /** A word and a parenthesis may also be a name with a subscript, unless a blank parts them. */
    private boolean atCall() {
        int end = wordEnd();
        return end > position
                && at(skipBlanks(end)) == '('
                && (at(end) != '(' || GeneralDraft.isFunction(line.substring(position, end)));
    }

    private int wordEnd() {
        int end = position;
        while (Character.isLetter(at(end)) || at(end) == '_') {
            end++;
        }
        return end;
    }

    /** A call ends with its line, and may take several. */
    private LpToken call() throws IOException {
        long first = source.lineNumber();
        String function = line.substring(position, wordEnd());
        if (!GeneralDraft.isFunction(function)) {
            throw source.unsupported(first, function.equalsIgnoreCase("PWL") ? Feature.PIECEWISE : Feature.GENERAL);
        }
        StringBuilder text = new StringBuilder();
        int depth = 0;
        for (String rest = line.substring(position); rest != null; rest = source.nextLine()) {
            String part = rest.substring(0, (rest + '\\').indexOf('\\')).strip();
            for (char c : part.toCharArray()) {
                depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            }
            text.append(text.isEmpty() ? "" : " ").append(part);
            if (part.endsWith(" )") || part.endsWith(")") && depth <= 0) {
                line = "";
                position = 0;
                afterComparison = false;
                return new LpToken(Kind.CALL, text.toString(), 0, first, 0, false, false);
            }
        }
        throw source.error(first, "no line ends with the ')' that closes " + function);
    }

    /** A line's first word is a row's name if a colon ends it, even with a leading digit or a hyphen inside. */
    private int labelEnd() {
        int end = position;
        while (at(end) > ' ' && "<>=\\".indexOf(at(end)) < 0) {
            end++;
        }
        return end - 1 > position && at(end - 1) == ':' && at(end - 2) != ':' && at(end) <= ' ' ? end - 1 : position;
    }

    private LpToken number() throws ParseException {
        int mantissaEnd = Numbers.mantissaEnd(line, position);
        int end = Numbers.exponentEnd(line, mantissaEnd, "eE");
        if (end == mantissaEnd) {
            end = fortranExponentEnd(mantissaEnd);
        }
        boolean runsOn = at(end) == ',' || at(end) == '.';
        double value = runsOn ? Double.NaN : Numbers.parse(line, position, end);
        if (Double.isNaN(value)) {
            throw source.error(Numbers.complaint(line.substring(position, nameEnd(end))));
        }
        return token(Kind.NUMBER, end, value);
    }

    /** {@code 2d3} is twice the variable d3, unless only a number can stand here. */
    private int fortranExponentEnd(int mantissaEnd) {
        int end = Numbers.exponentEnd(line, mantissaEnd, "dD");
        if (end == mantissaEnd || !endsName(at(end))) {
            return mantissaEnd;
        }
        int following = skipBlanks(end);
        boolean beforeName = Character.isLetter(at(following)) || at(following) == '_';
        if ("<>=".indexOf(at(following)) >= 0) {
            int operand = skipBlanks(following + ("<>=".indexOf(at(following + 1)) >= 0 ? 2 : 1));
            beforeName = Character.isLetter(at(operand)) && !line.regionMatches(true, operand, "inf", 0, 3);
        }
        return beforeName || afterComparison && at(following) == 0 ? end : mantissaEnd;
    }

    private LpToken name() throws ParseException {
        int end = nameEnd(position);
        String text = source.checkedName(line.substring(position, end));
        if (text.charAt(0) == '(' && text.indexOf(')') < 0) {
            throw source.error("the LP format has no parentheses around terms; multiply them out");
        }
        if (at(end) == '[') {
            throw source.error("the subscript of " + TextSource.quote(text) + " is not closed, or holds a blank");
        }
        return token(Kind.NAME, text, 0);
    }

    private int nameEnd(int start) {
        int end = start;
        while (true) {
            char c = at(end);
            int subscriptEnd = end > start && (c == '[' || c == '(') ? subscriptEnd(end) : end;
            if (subscriptEnd > end) {
                end = subscriptEnd;
            } else if (endsName(c)) {
                return end;
            } else {
                end++;
            }
        }
    }

    /** A subscript such as {@code [-1,New-York]} belongs to its name, operators and all. */
    private int subscriptEnd(int open) {
        char opener = at(open);
        char closer = opener == '[' ? ']' : ')';
        int depth = 0;
        for (int k = open; k < open + MAX_SUBSCRIPT; k++) {
            char c = at(k);
            if (c <= ' ' && !(c == ' ' && opener == '[' && at(k - 1) == ',')) {
                break;
            }
            depth += c == opener ? 1 : c == closer ? -1 : 0;
            if (depth == 0) {
                return k + 1;
            }
        }
        return open;
    }

    private static boolean endsName(char c) {
        return c < ENDS_NAME.length ? ENDS_NAME[c] : OPERATORS.indexOf(c) >= 0;
    }

    private int skipBlanks(int start) {
        int end = start;
        while (end < line.length() && line.charAt(end) <= ' ') {
            end++;
        }
        return end;
    }

    private char at(int index) {
        return index < line.length() ? line.charAt(index) : 0;
    }

    private LpToken token(Kind kind, int end, double value) {
        return token(kind, line.substring(position, end), value);
    }

    private LpToken token(Kind kind, String text, double value) {
        LpToken token = new LpToken(kind, text, value, source.lineNumber(), position, opensLine, afterRangeNote);
        position += text.length();
        opensLine = false;
        afterRangeNote = false;
        afterComparison = kind == Kind.COMPARISON || afterComparison && kind == Kind.SIGN;
        return token;
    }
}
