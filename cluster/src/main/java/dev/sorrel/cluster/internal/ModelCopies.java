package dev.sorrel.cluster.internal;

import dev.sorrel.io.ModelFiles;
import dev.sorrel.model.Model;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a model that is not on this machine's disk, through a temporary copy. */
final class ModelCopies {
    private ModelCopies() {}

    /** Messages call the file by its own name, as they would where it lies. */
    static Model read(String name, InputStream contents) throws IOException {
        Path copy = Files.createTempFile("sorrel-", ".model");
        try {
            try (OutputStream out = Files.newOutputStream(copy)) {
                contents.transferTo(out);
            } catch (IOException e) {
                throw new IOException("cannot copy " + name + " to a worker: " + FailureMessages.firstLine(e), e);
            }
            return ModelFiles.read(copy);
        } catch (IOException e) {
            throw new IOException(e.getMessage().replace(copy.toString(), name), e);
        } finally {
            Files.deleteIfExists(copy);
        }
    }
}
