package dev.sorrel.nn.internal.learn.training;

import dev.sorrel.internal.AtomicFile;
import dev.sorrel.nn.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The training curve on disk. People open it in a spreadsheet, which may lock it, so no failure here ends a run. */
final class MetricsFile {
    private final Path file;
    private final Progress progress;
    private boolean behind;

    MetricsFile(Path file, Progress progress) {
        this.file = file;
        this.progress = progress;
    }

    /** Replaces the file with all rounds so far, so one success makes up for every failure before it. */
    void write(List<Round> rounds) {
        try {
            AtomicFile.writeString(file, Round.csv(rounds));
            behind = false;
        } catch (IOException e) {
            failed(e);
        }
    }

    /** Removes the curve of an earlier run. */
    void clear() {
        try {
            AtomicFile.delete(file);
        } catch (IOException e) {
            failed(e);
        }
    }

    /** A last try, at the end of a run. */
    void finish(List<Round> rounds) {
        if (behind) {
            write(rounds);
        }
        if (behind) {
            progress.warn(file + " is out of date; the policy's metadata has the validation curve");
        }
    }

    private void failed(IOException cause) {
        if (!behind) {
            progress.warn(cause.getMessage() + ". Training goes on, and tries again at each checkpoint");
        }
        behind = true;
    }
}
