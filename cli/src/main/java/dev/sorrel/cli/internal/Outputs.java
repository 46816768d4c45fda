package dev.sorrel.cli.internal;

import dev.sorrel.io.WholeFiles;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;

/** Guards the files that a command writes. */
public final class Outputs {
    private Outputs() {}

    /** Fails before any work if the output is one of the inputs, under whatever name, or cannot be written. */
    public static void check(Path output, Collection<Path> inputs) throws IOException {
        if (Files.isRegularFile(output)) {
            for (Path input : inputs) {
                if (Files.exists(input) && Files.isSameFile(input, output)) {
                    throw new UsageException("writing " + output + " would overwrite the input " + input);
                }
            }
        }
        WholeFiles.checkWritable(output);
    }

    /** Makes a folder and its parents, unless it exists. */
    public static void createFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            try {
                Files.createDirectories(folder);
            } catch (IOException e) {
                String cause = e instanceof FileAlreadyExistsException ? "a file is in the way" : WholeFiles.reason(e);
                throw new IOException("cannot make the folder " + folder + ": " + cause, e);
            }
        }
    }

    /** Refuses a name for {@code --out} that does not say in which format a model is to be written. */
    public static void requireModelFormat(Path out) {
        UsageException.require(
                out.toString().matches("(?is).*\\.(mps|lp)(\\.gz)?"),
                "--out: the name " + out + " must end in .mps, .lp, .mps.gz or .lp.gz");
    }
}
