package dev.sorrel.benchmarks;

import dev.sorrel.io.ModelFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;

/** What the programs with options share: exit code 2 for wrong usage, and 1 with a plain message for a bad file. */
final class Programs {
    private Programs() {}

    static int run(Callable<Integer> program, String... args) {
        return new CommandLine(program)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (failure instanceof IOException io) {
                        command.getErr().println(io.getClass() == IOException.class ? io.getMessage() : io);
                        return 1;
                    }
                    if (failure instanceof IllegalArgumentException) {
                        command.getErr().println(failure.getMessage());
                        return 2;
                    }
                    throw failure;
                })
                .execute(args);
    }

    static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }

    /** The files among the paths, and the models in the folders. */
    static List<Path> models(List<Path> paths) throws IOException {
        List<Path> files = new ArrayList<>();
        for (Path path : paths) {
            if (!Files.exists(path)) {
                throw new IOException(path + " does not exist");
            }
            List<Path> found = Files.isDirectory(path) ? ModelFiles.list(path) : List.of(path);
            if (found.isEmpty()) {
                throw new IOException(path + " holds no .mps, .lp or .nl file");
            }
            files.addAll(found);
        }
        return files;
    }
}
