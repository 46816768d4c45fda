package dev.sorrel.io.internal;

import dev.sorrel.io.internal.lp.LpReader;
import dev.sorrel.io.internal.mps.MpsFields;
import dev.sorrel.io.internal.mps.MpsReader;
import dev.sorrel.io.internal.mps.MpsSection;
import dev.sorrel.io.internal.nl.NlReader;
import dev.sorrel.io.internal.text.TextSource;
import dev.sorrel.io.internal.text.Words;
import dev.sorrel.model.Model;
import java.io.IOException;
import java.util.Optional;

/** Tells a model file's format from its content, and hands it to that format's reader. */
public final class ModelParser {
    private ModelParser() {}

    /** The first line that is not a comment tells the format. */
    public static Model parse(TextSource source) throws IOException {
        if (NlReader.isBinary(source)) {
            return new NlReader(source).read().model();
        }
        String name = "";
        long maximizeComment = 0;
        for (String line = source.nextLine(); line != null; line = source.nextLine()) {
            String text = line.trim();
            if (text.startsWith("\\")) {
                name = nameInComment(text.substring(1).stripLeading()).orElse(name);
            } else if (text.startsWith("*")) {
                maximizeComment = saysMaximize(text.substring(1)) ? source.lineNumber() : maximizeComment;
            } else if (!text.isEmpty() && !MpsFields.opensComment(text)) {
                source.pushBack(line);
                if (NlReader.opensWith(text)) {
                    return new NlReader(source).read().model();
                }
                return MpsSection.named(Words.of(text).get(0)) != null
                        ? new MpsReader(source).read(maximizeComment)
                        : new LpReader(source, name).read();
            }
        }
        throw source.error(0, "the file is empty, or holds only comments");
    }

    private static Optional<String> nameInComment(String comment) {
        return after("Problem name", comment).flatMap(rest -> after(":", rest)).or(() -> after("Model ", comment));
    }

    private static boolean saysMaximize(String comment) {
        Optional<String> sense = after("SENSE:", comment.stripLeading());
        return sense.isPresent() && after("Max", sense.get()).isPresent();
    }

    private static Optional<String> after(String prefix, String text) {
        return text.regionMatches(true, 0, prefix, 0, prefix.length())
                ? Optional.of(text.substring(prefix.length()).strip())
                : Optional.empty();
    }
}
