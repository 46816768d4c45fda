package dev.sorrel.cli.learning;

import dev.sorrel.cli.internal.UsageException;
import dev.sorrel.io.ModelFiles;
import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.learning.LearningSession;
import dev.sorrel.nn.learning.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.ITypeConverter;

/** A folder of models as the user typed it: a local path, or the URL of a Hadoop file system. */
record ModelFolder(String text) {
    /** A scheme has two letters or more, which tells it from a Windows drive. */
    private boolean isUrl() {
        return text.matches("(?s)[a-zA-Z][a-zA-Z0-9+.-]+:/.*");
    }

    /** The local files, which an output must not replace. */
    List<Path> files() throws IOException {
        if (!isUrl()) {
            return ModelFiles.list(Path.of(text));
        }
        Path local = text.startsWith("file:") ? Path.of(text.substring("file:".length())) : null;
        return local != null && Files.isDirectory(local) ? ModelFiles.list(local) : List.of();
    }

    List<ModelSource> models(RunOptions run, LearningSession session) throws IOException {
        UsageException.require(!isUrl() || run.sparkMaster().isPresent(), "the URL " + text + " needs --spark");
        return isUrl() ? session.modelsAt(text) : Models.inFolder(Path.of(text));
    }

    static final class Converter implements ITypeConverter<ModelFolder> {
        @Override
        public ModelFolder convert(String text) {
            return new ModelFolder(text);
        }
    }
}
