package dev.sorrel.io.internal.nl;

import dev.sorrel.io.internal.text.InputLimits;
import dev.sorrel.io.internal.text.TextSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** An {@code .nl} file holds no names. On request its writer lists them in {@code STUB.col} and {@code STUB.row}. */
final class NlNames {
    private NlNames() {}

    /** The first {@code count} names; none if the list is missing, or has fewer or more than {@code most}. */
    static List<String> read(TextSource model, String ending, int count, int most) {
        String path = model.file().toString();
        String lower = path.toLowerCase(Locale.ROOT);
        int cut = lower.endsWith(".nl") ? ".nl".length() : lower.endsWith(".nl.gz") ? ".nl.gz".length() : 0;
        Path file = model.file().getFileSystem().getPath(path.substring(0, path.length() - cut) + ending);
        if (count == 0 || !Files.isRegularFile(file)) {
            return List.of();
        }
        try {
            List<String> names =
                    TextSource.read(file, InputLimits.DEFAULT, warning -> {}, source -> lines(source, most));
            if (names.size() >= count && names.size() <= most) {
                return names.subList(0, count);
            }
            model.warn(0, "the names in %s are not used, since they are too few or too many", file.toString());
        } catch (IOException e) {
            model.warn(0, "the names in %s are not used: " + e.getMessage(), file.toString());
        }
        return List.of();
    }

    private static List<String> lines(TextSource source, int most) throws IOException {
        List<String> names = new ArrayList<>();
        for (String line = source.nextLine(); line != null && names.size() <= most; line = source.nextLine()) {
            if (!line.isBlank()) {
                names.add(source.checkedName(line.strip()));
            }
        }
        return names;
    }
}
