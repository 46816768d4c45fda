package dev.sorrel.nn.internal.eval;

import dev.sorrel.internal.AtomicFile;
import dev.sorrel.io.ModelFiles;
import dev.sorrel.model.Model;
import dev.sorrel.nn.ModelSource;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/** A model file on this machine. */
public record ModelFile(String name) implements ModelSource {
    /** A file's identity: its name without the folder, and a checksum of its contents. */
    public static String identity(String fileName, InputStream contents) throws IOException {
        CRC32 crc = new CRC32();
        new CheckedInputStream(contents, crc).transferTo(OutputStream.nullOutputStream());
        return fileName + "#" + Long.toHexString(crc.getValue());
    }

    @Override
    public String identity() throws IOException {
        Path file = Path.of(name);
        try (InputStream in = Files.newInputStream(file)) {
            return identity(String.valueOf(file.getFileName()), in);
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
