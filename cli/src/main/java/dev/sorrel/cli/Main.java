package dev.sorrel.cli;

import dev.sorrel.cli.clients.AmplProtocol;
import dev.sorrel.cli.clients.Call;
import dev.sorrel.cli.clients.CbcProtocol;
import dev.sorrel.cli.clients.LaunchClock;
import dev.sorrel.cli.internal.Errors;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** The {@code sorrel} command. Tools start it for each solve, so the calls that they make never load picocli. */
public final class Main {
    private Main() {}

    /** Runs a command and exits with its code. */
    public static void main(String[] arguments) {
        Locale.setDefault(Locale.ROOT);
        // Without this, ojAlgo may greet on standard output.
        System.setProperty("shut.up.ojAlgo", "true");
        System.exit(run(true, new PrintWriter(System.out, true), new PrintWriter(System.err, true), arguments));
    }

    /** Runs a command in this process, with answers to {@code out} and all else to {@code err}; returns its code. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        return run(false, out, err, arguments);
    }

    private static int run(boolean ownsProcess, PrintWriter out, PrintWriter err, String[] arguments) {
        try {
            int code = dispatch(ownsProcess, out, err, arguments);
            if (System.out.checkError() || out.checkError()) {
                Errors.print(err, "cannot write to standard output");
                return Errors.FAILED;
            }
            return code;
        } catch (IOException | RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
            return Errors.report(err, e);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int dispatch(boolean ownsProcess, PrintWriter out, PrintWriter err, String[] arguments)
            throws IOException {
        List<String> words = List.of(arguments);
        if (words.indexOf(CbcProtocol.FLAG) == 0) {
            CbcProtocol.run(call(ownsProcess, out, err), words.subList(1, words.size()));
        } else if (words.indexOf(AmplProtocol.FLAG) == 1) {
            AmplProtocol.run(call(ownsProcess, out, err), words);
        } else if (words.equals(List.of("-v"))) {
            out.println(version());
        } else if (words.equals(List.of("-="))) {
            AmplProtocol.printOptions(out);
        } else {
            Optional<PlainSolve> plain =
                    words.indexOf("solve") == 0 ? PlainSolve.of(words.subList(1, words.size())) : Optional.empty();
            return plain.isPresent() ? plain.get().run(out, err) : CommandParser.run(out, err, arguments);
        }
        return Errors.OK;
    }

    private static Call call(boolean ownsProcess, PrintWriter out, PrintWriter err) {
        LaunchClock clock = ownsProcess ? LaunchClock.ofProcess() : LaunchClock.startingNow();
        return new Call(product(), System.getenv(), clock, out, err);
    }

    private static String product() {
        return "sorrel " + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    static String version() {
        return product() + " on Java " + System.getProperty("java.runtime.version");
    }
}
