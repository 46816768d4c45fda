package dev.sorrel.io.internal.mps;

import dev.sorrel.io.internal.layout.Names;

/** Makes a name fit for an MPS file. */
public final class MpsNames {
    private MpsNames() {}

    public static String legal(String name) {
        String word = Names.shortened(Names.word(name));
        boolean special =
                word.charAt(0) == '$' || word.equalsIgnoreCase("'MARKER'") || word.equalsIgnoreCase("\"MARKER\"");
        return special ? "_" + word : word;
    }
}
