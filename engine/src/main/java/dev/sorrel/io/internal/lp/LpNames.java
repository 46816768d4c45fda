package dev.sorrel.io.internal.lp;

import dev.sorrel.io.internal.layout.Names;
import dev.sorrel.io.internal.text.Numbers;
import java.util.Locale;

/** Makes a name fit for an LP file. */
public final class LpNames {
    private LpNames() {}

    public static String legal(String name) {
        String word = Names.replace(
                Names.shortened(Names.word(name)).replace('[', '(').replace(']', ')'),
                c -> LpLexer.OPERATORS.indexOf(c) >= 0,
                '_');
        boolean special = "0123456789.(\u2013\u2014".indexOf(word.charAt(0)) >= 0
                || LpSection.named(word) != null
                || Numbers.isInfinity(word)
                || switch (word.toLowerCase(Locale.ROOT)) {
                    case "free", "nan", "subject", "such", "lazy", "user", ",", ")" -> true;
                    default -> false;
                };
        return special ? "_" + word : word;
    }
}
