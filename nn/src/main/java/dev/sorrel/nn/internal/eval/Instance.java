package dev.sorrel.nn.internal.eval;

import dev.sorrel.internal.AtomicFile;
import dev.sorrel.io.ModelFiles;
import dev.sorrel.model.Model;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/** Where a model comes from, as plain data that can be sent to another process. */
public interface Instance extends Serializable {
    /** For people. */
    String name();

    /** The same for the same model on any run and machine, and different for another. */
    default String identity() throws IOException {
        return name();
    }

    /** What tells, without reading the model, that it has changed under its name; empty if it cannot change. */
    default String stamp() {
        return "";
    }

    Model load() throws IOException;

    /** A file's identity: its name without the folder, and a checksum of its contents. */
    static String identity(String fileName, InputStream contents) throws IOException {
        CRC32 crc = new CRC32();
        new CheckedInputStream(contents, crc).transferTo(OutputStream.nullOutputStream());
        return fileName + "#" + Long.toHexString(crc.getValue());
    }

    /** A model file. */
    record InFile(String name) implements Instance {
        @Override
        public String identity() throws IOException {
            Path file = Path.of(name);
            try (InputStream in = Files.newInputStream(file)) {
                return Instance.identity(String.valueOf(file.getFileName()), in);
            } catch (IOException e) {
                throw new IOException("cannot read " + name + ": " + AtomicFile.reason(e), e);
            }
        }

        /** The time of the last change is left out, as copying a folder resets it. */
        @Override
        public String stamp() {
            return Long.toString(Path.of(name).toFile().length());
        }

        @Override
        public Model load() throws IOException {
            return ModelFiles.read(Path.of(name));
        }
    }
}
