package dev.sorrel.cli.clients;

import dev.sorrel.cli.internal.UsageException;
import java.util.ArrayList;
import java.util.List;

/** Tools quote values as for a shell, but start the solver without one. So the quotes arrive, and are removed here. */
final class Quotes {
    private Quotes() {}

    /** The words in the text of an environment variable, where quotes keep a value with blanks together. */
    static List<String> split(String variable, String text) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        char quote = 0;
        for (char c : (text + " ").toCharArray()) {
            if (quote == 0 ? isQuote(c) : c == quote) {
                quote = quote == 0 ? c : 0;
            } else if (quote != 0 || c > ' ') {
                word.append(c);
            } else if (!word.isEmpty()) {
                words.add(word.toString());
                word.setLength(0);
            }
        }
        UsageException.require(quote == 0, variable + " has a quote that is not closed");
        return words;
    }

    /**
     * The arguments without the quotes around a whole word or around the value in {@code name=value}. PuLP and linopy
     * split a quoted value at its blanks, so those parts are joined again. Any other quote is part of a name.
     */
    static List<String> strip(List<String> arguments) {
        List<String> words = new ArrayList<>();
        for (int k = 0; k < arguments.size(); k++) {
            String word = arguments.get(k);
            int open = !word.isEmpty() && isQuote(word.charAt(0)) ? 0 : word.indexOf('=') + 1;
            int last = open < word.length() && isQuote(word.charAt(open)) ? closingWord(arguments, k, open) : -1;
            if (last >= 0) {
                String joined = String.join(" ", arguments.subList(k, last + 1));
                word = joined.substring(0, open) + joined.substring(open + 1, joined.length() - 1);
                k = last;
            }
            words.add(word);
        }
        return words;
    }

    /** The argument that ends with the quote that opens at this place, or -1. */
    private static int closingWord(List<String> arguments, int first, int open) {
        char quote = arguments.get(first).charAt(open);
        for (int k = first; k < arguments.size(); k++) {
            int end = arguments.get(k).length() - 1;
            if (end > (k == first ? open : -1) && arguments.get(k).charAt(end) == quote) {
                return k;
            }
        }
        return -1;
    }

    private static boolean isQuote(char c) {
        return c == '"' || c == '\'';
    }
}
