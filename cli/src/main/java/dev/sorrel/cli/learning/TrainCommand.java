package dev.sorrel.cli.learning;

import dev.sorrel.cli.internal.Choices;
import dev.sorrel.cli.internal.Errors;
import dev.sorrel.cli.internal.Interruption;
import dev.sorrel.cli.internal.Outputs;
import dev.sorrel.cli.internal.UsageException;
import dev.sorrel.io.ModelFiles;
import dev.sorrel.nn.internal.data.Dataset;
import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.eval.Trials;
import dev.sorrel.nn.internal.eval.Workplace;
import dev.sorrel.nn.internal.learn.Method;
import dev.sorrel.nn.internal.learn.Training;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code sorrel train}. */
@Command(
        name = "train",
        description = "Train a policy on a dataset, and keep the checkpoint with the smallest validation trees.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sorrel train --method sorrel-offline --data mine.dataset --validation held-out/ --budget 5m",
            "  sorrel train --method sorrel-offline --data setcover.dataset --validation held-out/ \\",
            "      --preset paper --set alpha=0.01"
        })
public final class TrainCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--method",
            required = true,
            paramLabel = "NAME",
            converter = Methods.class,
            completionCandidates = Methods.class,
            description = "One of: ${COMPLETION-CANDIDATES}.")
    private Method method;

    @Option(names = "--data", required = true, paramLabel = "DATASET", description = "What 'sorrel collect' recorded.")
    private Path data;

    @Option(
            names = "--validation",
            required = true,
            paramLabel = "DIR",
            description = "Models to select on, other than the dataset's.")
    private Path validation;

    @Option(names = "--seeds", paramLabel = "N", description = "Solver seeds for each of those. Default: 1.")
    private int seeds = 1;

    @Option(
            names = "--budget",
            paramLabel = "TIME",
            description = "Train for this long, as in 90s or 1h. Default: by epochs, until validation stalls.")
    private Duration budget;

    @Option(names = "--out", paramLabel = "FILE", description = "Where the policy goes. Default: policy.safetensors.")
    private Path out = Path.of("policy.safetensors");

    @Mixin
    private SettingOptions settings;

    @Mixin
    private RunOptions run;

    @Override
    public Integer call() throws IOException {
        UsageException.require(seeds >= 1, "--seeds must be at least 1");
        UsageException.require(budget == null || !budget.isZero(), "--budget must be more than 0");
        Deadline deadline = Deadline.in(RunOptions.seconds(budget));
        try (Interruption interruption = new Interruption()) {
            Workplace place = run.workplace(interruption);
            Training.Plan plan = run.plan(method, settings.settings(), out, budget);
            Trials trials = new Trials(ModelOptions.inFolder(validation), run.seed(), seeds);
            Outputs.check(
                    out,
                    Stream.concat(Stream.of(data), ModelFiles.list(validation).stream())
                            .toList());
            try (Dataset dataset = Dataset.open(data)) {
                warnOfMismatch(dataset, place);
                Map<String, String> made =
                        new Training(place, plan, dataset).run(trials, deadline).metadata();
                String nodes = made.get("validation_nodes");
                spec.commandLine()
                        .getOut()
                        .println(Errors.printable(out.toString()) + ": the policy of step " + made.get("steps")
                                + (nodes == null ? ", not validated" : ", with " + nodes + " nodes on validation"));
            }
            return place.failures() == 0 ? Errors.OK : Errors.FAILED;
        }
    }

    private static void warnOfMismatch(Dataset dataset, Workplace place) {
        new TreeMap<>(place.setup().metadata()).forEach((key, value) -> {
            String collected = dataset.metadata().get(key);
            if (!value.equals(collected)) {
                place.progress()
                        .warn("the dataset was collected with " + key + " '" + collected + "', but validation uses '"
                                + value + "'");
            }
        });
    }

    static final class Methods extends Choices implements CommandLine.ITypeConverter<Method> {
        Methods() {
            super(Method.class);
        }

        @Override
        public Method convert(String text) {
            return parse(Method.class, text);
        }
    }
}
