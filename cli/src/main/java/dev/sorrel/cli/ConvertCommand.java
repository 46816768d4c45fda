package dev.sorrel.cli;

import dev.sorrel.cli.internal.Errors;
import dev.sorrel.cli.internal.Outputs;
import dev.sorrel.cli.internal.UsageException;
import dev.sorrel.cli.portable.PortableModel;
import dev.sorrel.io.ModelFiles;
import dev.sorrel.model.Model;
import dev.sorrel.model.Sense;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "convert",
        description = "Rewrite an MPS, LP or NL file as MPS or LP, plain or gzipped.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sorrel convert plan.mps plan.lp",
            "  sorrel convert plan.lp plan.mps.gz",
            "  sorrel convert plan.lp other.lp --portable"
        })
final class ConvertCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "IN", description = "The model.")
    private Path in;

    @Parameters(index = "1", paramLabel = "OUT", description = "A name that ends in .mps, .lp, .mps.gz or .lp.gz.")
    private Path out;

    @Option(
            names = "--portable",
            description = "Write only what every solver reads: lazy rows as ordinary ones; semi variables, indicators,"
                    + " sets and functions as binaries and rows; and in MPS a maximum as the minimum of its negative.")
    private boolean portable;

    @Override
    public Integer call() throws IOException {
        UsageException.require(
                out.toString().matches("(?is).*\\.(mps|lp)(\\.gz)?"),
                "the name " + out + " must end in .mps, .lp, .mps.gz or .lp.gz");
        Outputs.check(out, List.of(in));
        PrintWriter err = spec.commandLine().getErr();
        Model model = ModelFiles.read(in, text -> Errors.warn(err, text));
        if (portable) {
            model = PortableModel.of(model);
            // CBC reads past OBJSENSE, and minimises.
            if (model.sense() == Sense.MAXIMIZE && out.toString().matches("(?is).*\\.mps(\\.gz)?")) {
                model = PortableModel.negated(model);
                Errors.warn(err, "the file minimises the negative of the objective; an LP file keeps the direction");
            }
        }
        ModelFiles.write(model, out);
        err.println("Wrote " + Errors.printable(out.toString()) + ": " + Figures.size(model));
        return Errors.OK;
    }
}
