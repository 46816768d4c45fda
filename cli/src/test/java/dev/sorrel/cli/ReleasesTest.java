package dev.sorrel.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.MissingParameterException;

/** Holds this build to what each release promised; see docs/releases.md. */
class ReleasesTest {
    private static final Path RECORDS = Path.of("src/test/releases");

    /** Runs that a release refused and that now succeed. Each is explained in docs/releases.md. */
    private static final List<String> LIFTED_REFUSALS = List.of("sorrel solve plan.lp --start overfull.sol");

    @TempDir
    Path scratch;

    static List<Path> releases() throws IOException {
        try (Stream<Path> folders = Files.list(RECORDS)) {
            return folders.filter(Files::isDirectory).sorted().toList();
        }
    }

    private static void assertKept(Path record, List<String> breaks) throws IOException {
        assertFalse(Files.readString(record).isBlank(), record + " is empty");
        assertTrue(
                breaks.isEmpty(), () -> "This build breaks " + record + ":\n  " + String.join("\n  ", breaks) + "\n");
    }

    private static void assertKept(Path record, Promises now) throws IOException {
        assertKept(record, Promises.read(record).withLifted(LIFTED_REFUSALS).brokenBy(now));
    }

    @ParameterizedTest
    @MethodSource("releases")
    void publicClassesAndMembersStay(Path release)
            throws IOException, ReflectiveOperationException, URISyntaxException {
        assertKept(release.resolve(ReleaseRecorder.API), ApiPromises.ofThisBuild());
    }

    @ParameterizedTest
    @MethodSource("releases")
    void commandsAndOptionsStay(Path release) throws IOException {
        assertKept(release.resolve(ReleaseRecorder.OPTIONS), OptionPromises.ofThisBuild());
    }

    @ParameterizedTest
    @MethodSource("releases")
    void exitCodesAndJsonFieldsStay(Path release) throws IOException {
        assertKept(release.resolve(ReleaseRecorder.ANSWERS), AnswerPromises.ofThisBuild(scratch));
    }

    /** Each is tried, not looked for in a list, so an old name may live on as an alias. */
    @ParameterizedTest
    @MethodSource("releases")
    void namesOfComponentsAndOtherChoicesAreAccepted(Path release) throws IOException {
        Path record = release.resolve(ReleaseRecorder.CHOICES);
        Path model = Files.writeString(scratch.resolve("plan.lp"), Run.PLAN);
        CommandLine parser = CommandParser.commandLine("");
        parser.getSubcommands()
                .values()
                .forEach(command -> command.getCommandSpec().parser().collectErrors(true));
        List<String> breaks = new ArrayList<>();
        for (String choice : Files.readAllLines(record)) {
            String[] words = choice.split(" ");
            // Rules and parts are looked up only when a solve starts. A device need not be present.
            boolean solves = words[0].equals("solve") && !words[1].startsWith("--device");
            (solves ? refusalToSolve(model, words[1]) : refusalToParse(parser, words))
                    .ifPresent(cause -> breaks.add(choice + ": " + cause));
        }
        assertKept(record, breaks);
    }

    private static Optional<String> refusalToSolve(Path model, String option) {
        Run run = Run.of("solve", model, "--quiet", option);
        return run.code() == 0 ? Optional.empty() : Optional.of(run.err().strip());
    }

    private static Optional<String> refusalToParse(CommandLine parser, String[] words) {
        if (!parser.getSubcommands().containsKey(words[0])) {
            return Optional.of("there is no such command");
        }
        return parser.parseArgs(words).subcommand().errors().stream()
                .filter(error -> !(error instanceof MissingParameterException))
                .map(Exception::getMessage)
                .findFirst();
    }
}
