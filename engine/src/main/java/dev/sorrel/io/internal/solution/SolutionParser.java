package dev.sorrel.io.internal.solution;

import dev.sorrel.io.internal.text.TextSource;
import dev.sorrel.io.internal.text.Words;
import dev.sorrel.model.Model;
import dev.sorrel.model.Start;
import java.io.IOException;
import java.util.regex.Pattern;

/** Tells a solution file's format from its content, and hands it to that format's reader. */
public final class SolutionParser {
    /** SCIP writes its starts like its solutions, but with the integers only. */
    private static final Pattern MIP_START = Pattern.compile("(?is).*\\.mst(\\.gz)?");

    private SolutionParser() {}

    /** A name that the model lacks is an error, or with {@code skipsUnknown} a warning. */
    public static Start parse(TextSource source, Model model, boolean skipsUnknown) throws IOException {
        StartDraft start = new StartDraft(model, source, skipsUnknown);
        if (MIP_START.matcher(source.file().toString()).matches()) {
            start.noteGap();
        }
        return parse(start, source);
    }

    /** The first line that is neither blank nor a comment tells the format. */
    private static Start parse(StartDraft start, TextSource source) throws IOException {
        boolean empty = true;
        for (String line = source.nextLine(); line != null; line = source.nextLine()) {
            String text = line.trim();
            empty &= text.isEmpty();
            boolean entry = PlainSolution.isEntry(Words.of(text), start);
            if (!entry && (text.isEmpty() || text.startsWith("#"))) {
                continue;
            }
            source.pushBack(line);
            if (!entry && HighsSolution.opensWith(text)) {
                new HighsSolution(source, start).read();
            } else if (!entry && CplexSolution.opensWith(text)) {
                new CplexSolution(source, start).read();
            } else if (!entry && CbcSolution.opensWith(text, start)) {
                new CbcSolution(source, start).read();
            } else if (!entry && TableSolution.opensWith(text)) {
                new TableSolution(source, start).read();
            } else {
                new PlainSolution(source, start).read();
            }
            return start.build();
        }
        if (empty) {
            throw source.error(0, "the file is empty");
        }
        return start.build();
    }
}
