package dev.sorrel.cli;

import dev.sorrel.cli.internal.Choices;
import dev.sorrel.cli.internal.Errors;
import dev.sorrel.cli.internal.Interruption;
import dev.sorrel.cli.internal.Outputs;
import dev.sorrel.cli.internal.UsageException;
import dev.sorrel.instances.Family;
import dev.sorrel.instances.Size;
import dev.sorrel.io.ModelFiles;
import dev.sorrel.model.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "generate",
        description = "Write random models of a built-in family, and print their names.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sorrel generate auction --size tiny --count 100 --out train/",
            "  sorrel generate auction --size tiny --count 20 --seed 100 --out test/"
        })
final class GenerateCommand implements Callable<Integer> {
    private static final List<String> FORMATS = List.of("lp", "mps", "lp.gz", "mps.gz");

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "FAMILY",
            completionCandidates = Choices.Families.class,
            description = "One of ${COMPLETION-CANDIDATES}.")
    private Family family;

    @Option(
            names = "--size",
            paramLabel = "SIZE",
            completionCandidates = Choices.Sizes.class,
            description = "tiny, standard (default) or transfer.")
    private Size size = Size.STANDARD;

    @Option(names = "--count", paramLabel = "N", description = "How many models. Default: 1.")
    private int count = 1;

    @Option(names = "--seed", paramLabel = "N", description = "The first model's seed; the rest count up. Default: 0.")
    private long seed;

    @Option(names = "--format", paramLabel = "FORMAT", description = "lp (default), mps, lp.gz or mps.gz.")
    private String format = "lp";

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder, made if it is missing.")
    private Path folder;

    @Override
    public Integer call() throws IOException {
        UsageException.require(count > 0, "--count must be at least 1");
        UsageException.require(FORMATS.contains(format), "--format must be one of " + String.join(", ", FORMATS));
        Outputs.createFolder(folder);
        try (Interruption interruption = new Interruption()) {
            for (int k = 0; k < count && !interruption.getAsBoolean(); k++) {
                Model model = family.generate(size, seed + k);
                Path file = folder.resolve(model.name() + "." + format);
                ModelFiles.write(model, file);
                spec.commandLine().getOut().println(file);
            }
        }
        return Errors.OK;
    }
}
