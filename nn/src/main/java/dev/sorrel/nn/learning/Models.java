package dev.sorrel.nn.learning;

import dev.sorrel.io.ModelFiles;
import dev.sorrel.model.Model;
import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.internal.eval.ModelFile;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;

/** The usual lists of models to learn from. No model is read or made before it is solved. */
public final class Models {
    /** Makes the same model each time that it gets the same seed. It is serialisable so that a cluster can run it. */
    @FunctionalInterface
    public interface Generator extends Serializable {
        /** The model of this seed. */
        Model generate(long seed);
    }

    private record Generated(String name, Generator generator, long seed) implements ModelSource {
        @Override
        public Model load() {
            return generator.generate(seed);
        }
    }

    private Models() {}

    /** An MPS, LP or NL file. */
    public static ModelSource inFile(Path file) {
        return new ModelFile(file.toString());
    }

    /**
     * The MPS, LP and NL files of a folder, sorted by name.
     *
     * @throws IOException if it cannot be read, or has none
     */
    public static List<ModelSource> inFolder(Path folder) throws IOException {
        return atLeastOne(ModelFiles.list(folder).stream().map(Models::inFile).toList(), folder.toString());
    }

    static List<ModelSource> atLeastOne(List<ModelSource> found, String folder) throws IOException {
        if (found.isEmpty()) {
            throw new IOException("the folder " + folder + " has no file that ends in .mps, .lp, .mps.gz or .lp.gz");
        }
        return found;
    }

    /**
     * So many models with consecutive seeds, each named {@code family-SEED}. Datasets and unfinished runs know a model
     * by that name, so another generator needs another family name.
     */
    public static List<ModelSource> generated(String family, long firstSeed, int count, Generator generator) {
        Objects.requireNonNull(generator, "generator");
        Checks.require(count >= 0, "the number of models must not be negative");
        return new AbstractList<>() {
            @Override
            public ModelSource get(int index) {
                long seed = firstSeed + Objects.checkIndex(index, count);
                return new Generated(family + "-" + seed, generator, seed);
            }

            @Override
            public int size() {
                return count;
            }
        };
    }
}
