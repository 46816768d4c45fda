package dev.sorrel.cli.internal;

import dev.sorrel.nn.Policy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Finds the policy that a user names. */
public final class Policies {
    private Policies() {}

    /** The policy in this file, or else the one bundled for this family; {@code option} is for the error. */
    public static Policy named(String option, String name) throws IOException {
        Path file = Path.of(name);
        if (Files.isRegularFile(file)) {
            return Policy.load(file);
        }
        List<String> bundled = Policy.bundledNames();
        if (bundled.contains(name)) {
            return Policy.bundled(name);
        }
        UsageException.require(
                Files.exists(file) || !name.matches("\\w+"),
                option + ": '" + name + "' is neither a file nor a bundled policy ("
                        + (bundled.isEmpty() ? "this build has none" : String.join(", ", bundled))
                        + "); 'sorrel learn' makes one");
        return Policy.load(file);
    }
}
