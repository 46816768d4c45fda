package dev.sorrel.cli.learning;

import dev.sorrel.io.ModelFiles;
import dev.sorrel.nn.internal.eval.Instance;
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

    List<Instance> instances(RunOptions run) throws IOException {
        List<Instance> found = isUrl()
                ? run.cluster("the URL " + text).list(text)
                : files().stream()
                        .<Instance>map(file -> new Instance.InFile(file.toString()))
                        .toList();
        if (found.isEmpty()) {
            throw new IOException("the folder " + text + " has no file that ends in .mps, .lp, .mps.gz or .lp.gz");
        }
        return found;
    }

    static final class Converter implements ITypeConverter<ModelFolder> {
        @Override
        public ModelFolder convert(String text) {
            return new ModelFolder(text);
        }
    }
}
