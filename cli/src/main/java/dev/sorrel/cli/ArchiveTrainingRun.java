package dev.sorrel.cli;

import dev.sorrel.cli.clients.AmplProtocol;
import dev.sorrel.cli.clients.CbcProtocol;
import dev.sorrel.io.ModelFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** The training run for class data sharing: makes the usual calls once, to list the classes that they load. */
public final class ArchiveTrainingRun {
    private static final String LP = """
            \\* blend *\\
            Minimize
             cost: 2.5 oats + 1.25e0 corn + 3 bran + 4 sacks + 9 open
            Subject To
             mass: oats + corn + bran = 10.5
             fibre: 0.3 oats + 0.1 corn + 0.45 bran >= 2.7182818284590451
             bagged: oats + bran - 4 sacks <= 0
             store: corn - 8 open <= 0
            Bounds
             0 <= oats <= 7
             -inf <= bran <= +inf
            Generals
             sacks
            Binaries
             open
            End
            """;
    private static final String NL = "g3 1 1 0|2 2 1 0 0|0 0|0 0|0 0 0|0 0 0 1|0 2 0 0 0|4 2|0 0|0 0 0 0 0|C0|n0|C1|n0"
            + "|O0 1|n0.5|x1|0 1|r|1 400|1 455|b|2 0|0 0 10|k1|2|J0 2|0 5|1 20|J1 2|0 10|1 15|G0 2|0 45|1 80|";

    private ArchiveTrainingRun() {}

    /** Works in the folder that the argument names. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        Path lp = Files.writeString(folder.resolve("blend.lp"), LP);
        Path mps = folder.resolve("blend.mps");
        Path solution = folder.resolve("answer.sol");
        ModelFiles.write(ModelFiles.read(lp), mps);
        call(CbcProtocol.FLAG, mps, "-max", "-sec", "1.5", "-initialSolve", "-solution", solution);
        call(CbcProtocol.FLAG, lp, "-ratio", "0", "-solve", "-printingOptions", "all", "-solution", solution);
        call(CbcProtocol.FLAG, mps, "-mips", solution, "-solve");
        call(Files.writeString(folder.resolve("plan.nl"), NL.replace('|', '\n')), AmplProtocol.FLAG, "log=1");
        Files.writeString(folder.resolve("special.col"), "chairs\ntables\n");
        String special = NL.replace("x1|0 1|", "x2|0 99|1 99|") + "S0 2 sosno|0 1|1 1|S0 1 ref|1 1|";
        call(Files.writeString(folder.resolve("special.nl"), special.replace('|', '\n')), AmplProtocol.FLAG);
        call("solve", Files.writeString(folder.resolve("none.lp"), LP.replace(">= 2.7", ">= 92.7")));
        call("solve", lp, "--time-limit", "60", "--solution", solution);
        call("solve", mps, "--json", "--quiet");
        for (String family : new String[] {"auction", "facility", "knapsack"}) {
            call("generate", family, "--size", "tiny", "--format", "mps.gz", "--out", folder);
        }
        for (Path model : ModelFiles.list(folder)) {
            call("solve", model, "--node-limit", "20");
        }
        call("solve", lp, "--without", "presolve,cuts,heuristics");
        call("solve", lp, "--without", "presolve", "--lp-method", "barrier");
        Main.main(new String[] {"-v"});
    }

    private static void call(Object... arguments) {
        StringWriter errors = new StringWriter();
        String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
        if (Main.run(new PrintWriter(Writer.nullWriter()), new PrintWriter(errors), words) != 0) {
            throw new IllegalStateException(String.join(" ", words) + " failed: " + errors);
        }
    }
}
