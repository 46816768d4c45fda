package dev.sorrel.io.internal.mps;

import dev.sorrel.io.internal.text.Numbers;
import dev.sorrel.io.internal.text.TextSource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Splits the lines of an MPS file. No file says whether it is free or fixed, so each line is split at blanks first and,
 * if that makes no sense, by the fixed columns. Once a name with a blank has been met, the columns are tried first.
 */
public final class MpsFields {
    private static final int[] FIXED_STARTS = {1, 4, 14, 24, 39, 49};
    private static final int[] FIXED_ENDS = {3, 12, 22, 36, 47, 61};
    /** Punched cards keep a sequence number from here on. */
    private static final int CARD_WIDTH = 72;

    private final TextSource source;
    private boolean blanksInNames;

    MpsFields(TextSource source) {
        this.source = source;
    }

    /** Notes where each word starts and ends, and returns how many there are; -1 if they do not fit. */
    static int locateWords(String line, int[] bounds) {
        int filled = 0;
        boolean inWord = false;
        for (int k = 0; k < line.length(); k++) {
            if (line.charAt(k) > ' ' != inWord) {
                if (filled == bounds.length) {
                    return -1;
                }
                bounds[filled++] = k;
                inWord = !inWord;
            }
        }
        if (inWord) {
            bounds[filled++] = line.length();
        }
        return filled / 2;
    }

    boolean hasBlanksInNames() {
        return blanksInNames;
    }

    public static boolean opensComment(String word) {
        return word.charAt(0) == '$' || word.charAt(0) == '*';
    }

    /** The reading of the line that makes sense, without a trailing comment; null if none does. */
    List<String> choose(String line, List<String> words, Predicate<List<String>> makesSense) {
        List<String> fields = blanksInNames ? withoutComment(fixed(line), makesSense) : null;
        if (fields == null) {
            fields = withoutComment(words, makesSense);
        }
        if (fields == null && !blanksInNames) {
            fields = withoutComment(fixed(line), makesSense);
            blanksInNames = fields != null && fields.stream().anyMatch(field -> field.contains(" "));
            if (blanksInNames) {
                source.warn(source.lineNumber(), "reading %s as fixed MPS, with blanks in names", line.strip());
            }
        }
        return fields;
    }

    /** The fields to blame when no reading makes sense. */
    List<String> likeliest(String line, List<String> words) {
        return blanksInNames && !fixed(line).isEmpty() ? fixed(line) : words;
    }

    /** Names may start with a comment sign too, so a comment opens only where the fields before it are complete. */
    private static List<String> withoutComment(List<String> fields, Predicate<List<String>> makesSense) {
        for (int size = fields.size(); size >= 2; size--) {
            if (size == fields.size() || opensComment(fields.get(size))) {
                List<String> head = size == fields.size() ? fields : fields.subList(0, size);
                if (makesSense.test(head)) {
                    return head;
                }
            }
        }
        return null;
    }

    /** The fields that are not blank; none if the line does not keep to the columns. */
    private static List<String> fixed(String line) {
        List<String> fields = new ArrayList<>();
        int previousEnd = 0;
        for (int f = 0; f < FIXED_STARTS.length; f++) {
            if (!slice(line, previousEnd, FIXED_STARTS[f]).isEmpty()) {
                return List.of();
            }
            String field = slice(line, FIXED_STARTS[f], FIXED_ENDS[f]);
            if (field.startsWith("$")
                    && (f == 2 || f == 4)
                    && Double.isNaN(Numbers.parse(slice(line, FIXED_STARTS[f + 1], FIXED_ENDS[f + 1])))) {
                return fields;
            }
            if (field.contains("\t")) {
                return List.of();
            }
            if (!field.isEmpty()) {
                fields.add(field);
            }
            previousEnd = FIXED_ENDS[f];
        }
        return slice(line, previousEnd, CARD_WIDTH).isEmpty() ? fields : List.of();
    }

    /** Whether the first name field is blank, which in fixed MPS repeats the name above. */
    static boolean repeatsName(String line) {
        return slice(line, 0, FIXED_STARTS[2]).isEmpty() && !fixed(line).isEmpty();
    }

    private static String slice(String line, int start, int end) {
        return line.substring(Math.min(start, line.length()), Math.min(end, line.length()))
                .strip();
    }
}
