package dev.sorrel.cli.learning;

import dev.sorrel.cli.internal.Choices;
import dev.sorrel.cli.internal.Generated;
import dev.sorrel.cli.internal.UsageException;
import dev.sorrel.instances.Family;
import dev.sorrel.instances.Size;
import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.learning.LearningSession;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A mixin for the models to work on: a folder, or a generated family. */
final class ModelOptions {
    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "DIR",
            converter = ModelFolder.Converter.class,
            description = "A folder of MPS, LP or NL files; with --spark also a Hadoop URL.")
    private ModelFolder folder;

    @Option(
            names = "--family",
            paramLabel = "FAMILY",
            completionCandidates = Choices.Families.class,
            description = "Generate the models instead: ${COMPLETION-CANDIDATES}.")
    private Family family;

    @Option(
            names = "--size",
            paramLabel = "SIZE",
            completionCandidates = Choices.Sizes.class,
            description = "Their size: tiny, standard (default) or transfer.")
    private Size size;

    boolean isGiven() {
        return folder != null || family != null || size != null;
    }

    boolean isGenerated() {
        UsageException.require((folder == null) != (family == null), "give either a folder of models or --family");
        UsageException.require(size == null || family != null, "--size goes with --family");
        return family != null;
    }

    /** The folder's models, or so many generated ones from this seed on. */
    List<ModelSource> models(RunOptions run, LearningSession session, long firstSeed, int count) throws IOException {
        return isGenerated()
                ? Generated.range(family, size == null ? Size.STANDARD : size, firstSeed, count)
                : folder.models(run, session);
    }

    /** The first {@code count} models; if that is null, the whole folder or the usual number of generated ones. */
    List<ModelSource> first(RunOptions run, LearningSession session, long firstSeed, Integer count, int usual)
            throws IOException {
        UsageException.require(count == null || count > 0, "--count must be at least 1");
        List<ModelSource> all = models(run, session, firstSeed, count == null ? usual : count);
        return count == null ? all : all.subList(0, Math.min(count, all.size()));
    }

    /** The files that an output must not replace. */
    List<Path> files() throws IOException {
        return isGenerated() ? new ArrayList<>() : new ArrayList<>(folder.files());
    }
}
