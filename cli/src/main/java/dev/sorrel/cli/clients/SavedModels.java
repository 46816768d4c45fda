package dev.sorrel.cli.clients;

import dev.sorrel.cli.internal.Outputs;
import dev.sorrel.io.ModelFiles;
import dev.sorrel.model.Model;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.UUID;

/** A folder of models to learn from. Named by their content, they neither repeat nor replace each other. */
final class SavedModels {
    private static final int NAME_BYTES = 8;

    private SavedModels() {}

    static void add(Path folder, Model model) throws IOException {
        Outputs.createFolder(folder);
        Path draft = folder.resolve(".sorrel-" + UUID.randomUUID() + ".mps.gz");
        try {
            ModelFiles.write(model, draft);
            Path file = folder.resolve("model-" + digest(draft) + ".mps.gz");
            if (!Files.exists(file)) {
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            }
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static String digest(Path file) throws IOException {
        try (InputStream bytes = Files.newInputStream(file)) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            new DigestInputStream(bytes, digest).transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(digest.digest(), 0, NAME_BYTES);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("this Java lacks SHA-256", e);
        }
    }
}
