package dev.sorrel.cli.clients;

import dev.sorrel.cli.internal.Errors;
import dev.sorrel.cli.internal.Interruption;
import dev.sorrel.cli.internal.UsageException;
import dev.sorrel.io.ModelFiles;
import dev.sorrel.io.SolutionFiles;
import dev.sorrel.model.Model;
import dev.sorrel.model.Start;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** {@code sorrel-cbc} takes CBC's command line and writes CBC's solution file. */
public final class CbcProtocol {
    /** The first argument, which the launcher {@code sorrel-cbc} puts before its own. */
    public static final String FLAG = "--cbc";

    /**
     * Pyomo takes the first version that it sees for CBC's, and turns the signs of a maximum below 2.10.2. Its appsi
     * interface wants that version in the second line. The launchers print this themselves, ahead of the JVM's notices.
     */
    private static final List<String> BANNER =
            List.of("The command line of CBC, answered by Sorrel", "Version: 2.10.12");

    private static final List<String> STANDARD_OUTPUT = List.of("stdout", "/dev/stdout");

    private static final String HELP = """
            Usage: sorrel-cbc MODEL [OPTION...] -solve -solution FILE

            -max, -min             The direction, in place of the file's
            -initialSolve          In place of -solve: the LP relaxation
            -mipStart FILE         Start from this solution
            -printingOptions all   List the rows and every column; also normal, integer and rows
            -sec, -maxNodes, -ratioGap, -allowableGap, -threads, -randomCbcSeed, -integerTolerance,
            -primalTolerance and -log mean what they do in CBC. Options that only tune CBC are ignored.

            Sorrel's own options, as in -policy FILE, or as policy=FILE in SORREL_CLIENT_OPTIONS:""";

    private CbcProtocol() {}

    /** Runs the arguments that follow the {@link #FLAG}. */
    public static void run(Call call, List<String> words) throws IOException {
        if (!Boolean.getBoolean("sorrel.bannerPrinted")) {
            BANNER.forEach(call.out()::println);
        }
        call.out().println("This is " + call.product());
        CbcArguments arguments = new CbcArguments(call, words);
        if (arguments.help || words.isEmpty()) {
            call.out().println(HELP);
            AmplProtocol.printOptions(call.out());
        } else if (!arguments.idle) {
            UsageException.require(arguments.model.isPresent(), "no model is given; see 'sorrel-cbc -help'");
            if (arguments.ampl) {
                UsageException.require(
                        arguments.sense.isEmpty() && arguments.start.isEmpty() && arguments.solution.isEmpty(),
                        "with -AMPL the direction and the start are in STUB.nl, and the solution goes to STUB.sol");
                AmplProtocol.solve(call, arguments.model.get(), arguments.request);
            } else {
                solve(call, arguments);
            }
        }
    }

    private static void solve(Call call, CbcArguments arguments) throws IOException {
        Path file = Path.of(arguments.model.orElseThrow());
        boolean toOutput = arguments.solution.isPresent()
                && STANDARD_OUTPUT.contains(arguments.solution.get().toString());
        Optional<AnswerFile> target = arguments.solution.isEmpty() || toOutput
                ? Optional.empty()
                : Optional.of(new AnswerFile(arguments.solution.get()));
        if (target.isPresent()) {
            target.get().prepare(file, arguments.request, arguments.start);
        }
        Model model = read(call, file, arguments);
        Start start = arguments.start.isPresent() ? start(call, arguments.start.get(), model) : noStart();
        arguments.request.duals &= arguments.solution.isPresent();
        try (Interruption interruption = new Interruption()) {
            ClientSolve solve = ClientSolve.run(call, model, start, arguments.request, interruption);
            if (solve.result().message().isPresent()) {
                Errors.print(call.err(), solve.result().message().get());
            }
            CbcAnswer answer = new CbcAnswer(solve);
            call.out().println(answer.summary());
            if (target.isPresent()) {
                target.get().write(answer.file(arguments.printing));
            } else if (toOutput) {
                call.out().print(answer.file(arguments.printing));
            }
            call.out().println(CbcAnswer.totalTime(call.clock().seconds()));
        }
    }

    private static Model read(Call call, Path file, CbcArguments arguments) throws IOException {
        Model model = ModelFiles.read(file, warning -> {
            // PuLP states the direction in a comment, and again on the command line.
            if (arguments.sense.isEmpty() || !warning.contains("*SENSE:")) {
                call.warn(warning);
            }
        });
        return model.withSense(arguments.sense.orElse(model.sense()));
    }

    /** A start is only a hint, so one that cannot be read is no reason not to solve. */
    private static Start start(Call call, Path file, Model model) {
        try {
            // Pyomo lists only the integers that are not 0, and so possibly nothing.
            return Files.isRegularFile(file) && Files.size(file) == 0
                    ? noStart()
                    : SolutionFiles.readStart(file, model, call::warn);
        } catch (IOException e) {
            call.warn("the start is not used: " + Errors.describe(e));
            return noStart();
        }
    }

    private static Start noStart() {
        return Start.of(new double[0]);
    }
}
