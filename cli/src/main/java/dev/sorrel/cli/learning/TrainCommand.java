package dev.sorrel.cli.learning;

import dev.sorrel.cli.internal.Choices;
import dev.sorrel.cli.internal.Errors;
import dev.sorrel.cli.internal.Interruption;
import dev.sorrel.cli.internal.Outputs;
import dev.sorrel.cli.internal.UsageException;
import dev.sorrel.nn.Policy;
import dev.sorrel.nn.TrainingMethod;
import dev.sorrel.nn.learning.LearningSession;
import dev.sorrel.nn.learning.TrainTask;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
        description = "Train a policy by one method, and keep the checkpoint with the smallest validation trees.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sorrel train --method sorrel-offline --data mine.dataset --validation held-out/ --budget 5m",
            "  sorrel train models/ --method sorrel --data mine.dataset --validation held-out/ --budget 15m",
            "  sorrel train --family auction --method tree-dqn --validation held-out/ --budget 15m",
            "  sorrel train --method sorrel-offline --data setcover.dataset --validation held-out/ \\",
            "      --preset paper --set alpha=0.01"
        })
public final class TrainCommand implements Callable<Integer> {
    private static final int GENERATED = 1 << 20;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--method",
            required = true,
            paramLabel = "NAME",
            converter = Methods.class,
            completionCandidates = Methods.class,
            description = "One of: ${COMPLETION-CANDIDATES}.")
    private TrainingMethod method;

    @Option(names = "--data", paramLabel = "DATASET", description = "What 'sorrel collect' recorded.")
    private Path data;

    @Option(
            names = "--from",
            paramLabel = "POLICY",
            description = "For sorrel and ppo: run only the online stage, starting from this policy.")
    private Path from;

    @Mixin
    private ModelOptions models;

    @Option(
            names = "--validation",
            required = true,
            paramLabel = "DIR",
            converter = ModelFolder.Converter.class,
            description = "Models to select on, other than the dataset's.")
    private ModelFolder validation;

    @Option(names = "--seeds", paramLabel = "N", description = "Solver seeds for each of those. Default: 1.")
    private int seeds = 1;

    @Option(
            names = "--budget",
            paramLabel = "TIME",
            description = "Train for this long, as in 90s or 1h. Default: by epochs, until validation stalls.")
    private Duration budget;

    @Option(names = "--out", paramLabel = "FILE", description = "Where the policy goes. Default: policy.safetensors.")
    private Path out = Path.of("policy.safetensors");

    @Option(names = "--restart", description = "Discard an interrupted run with the same --out, and do not resume it.")
    private boolean restart;

    @Mixin
    private SettingOptions settings;

    @Mixin
    private RunOptions run;

    @Override
    public Integer call() throws IOException {
        UsageException.require(seeds >= 1, "--seeds must be at least 1");
        UsageException.require(budget == null || !budget.isZero(), "--budget must be more than 0");
        checkSources();
        Instant started = Instant.now();
        try (Interruption interruption = new Interruption();
                LearningSession session = run.open(settings.settings(), interruption)) {
            TrainTask task = session.train(method, validation.models(run, session), out)
                    .validationSeeds(seeds)
                    .startedAt(started)
                    .restart(restart);
            List<Path> inputs = method.needsModels() ? models.files() : new ArrayList<>();
            inputs.addAll(validation.files());
            Stream.of(data, from).filter(Objects::nonNull).forEach(inputs::add);
            inputs.addAll(run.plugins().jars());
            Outputs.check(out, inputs);
            if (method.needsModels()) {
                task.models(models.models(run, session, CollectCommand.FIRST_MODEL_SEED, GENERATED));
            }
            if (from != null) {
                task.startFrom(Policy.load(from));
            }
            Optional.ofNullable(data).ifPresent(task::demonstrations);
            Optional.ofNullable(budget).ifPresent(task::budget);
            report(task.run().metadata());
            return session.skippedModels() == 0 ? Errors.OK : Errors.FAILED;
        }
    }

    private void checkSources() {
        String name = "--method " + method.id();
        UsageException.require(from == null || method.fineTunes(), "--from goes with --method sorrel or ppo");
        UsageException.require(from == null || data == null, "--from takes the place of --data; give one of them");
        UsageException.require(data != null || from != null || !method.needsDemonstrations(), name + " needs --data");
        UsageException.require(
                data == null || method.needsDemonstrations(), name + " learns from scratch and takes no --data");
        UsageException.require(
                models.isGiven() == method.needsModels(),
                name
                        + (method.needsModels()
                                ? " solves models as it learns: give a folder of them or --family"
                                : " learns from --data alone and takes no models"));
    }

    private void report(Map<String, String> made) {
        String nodes = made.get("validation_nodes");
        spec.commandLine()
                .getOut()
                .println(Errors.printable(out.toString()) + ": the policy of step " + made.get("steps")
                        + (nodes == null ? ", not validated" : ", with " + nodes + " nodes on validation"));
    }

    static final class Methods extends Choices implements CommandLine.ITypeConverter<TrainingMethod> {
        Methods() {
            super(TrainingMethod.class);
        }

        @Override
        public TrainingMethod convert(String text) {
            return parse(TrainingMethod.class, text);
        }
    }
}
