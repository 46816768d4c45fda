package dev.sorrel.cli;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** Writes what the build on the class path promises into a new folder, to which {@link ReleasesTest} then holds all. */
final class ReleaseRecorder {
    static final String API = "api.txt";
    static final String OPTIONS = "options.txt";
    static final String CHOICES = "choices.txt";
    static final String ANSWERS = "answers.txt";

    private ReleaseRecorder() {}

    public static void main(String[] arguments) throws IOException, ReflectiveOperationException, URISyntaxException {
        if (arguments.length != 1 || Files.exists(Path.of(arguments[0]))) {
            System.err.println("Name one folder that does not exist yet; a release's record is never rewritten.");
            System.exit(2);
        }
        Path folder = Files.createDirectories(Path.of(arguments[0]));
        ApiPromises.ofThisBuild().write(folder.resolve(API));
        OptionPromises.ofThisBuild().write(folder.resolve(OPTIONS));
        Files.writeString(folder.resolve(CHOICES), String.join("\n", OptionPromises.choices()) + "\n");
        Path scratch = Files.createTempDirectory("sorrel-");
        AnswerPromises.ofThisBuild(scratch).write(folder.resolve(ANSWERS));
        try (Stream<Path> files = Files.walk(scratch)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
