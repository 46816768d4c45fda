package dev.sorrel.nn.internal.policy;

import dev.sorrel.Solver;
import dev.sorrel.internal.AtomicFile;
import dev.sorrel.nn.internal.gnn.store.Safetensors;
import dev.sorrel.nn.internal.graph.Actor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.zip.CRC32;

/**
 * Reads and writes policies; see docs/stored-formats.md. A bare network is still written as version 1, so that earlier
 * releases open it and journals know it by the same bytes.
 */
public final class PolicyFile {
    private static final String SETTINGS = Actor.SOLVER_PREFIX + "settings";
    private static final String USE = Actor.SOLVER_PREFIX + "network";

    private static final String CHECKSUM = Actor.SOLVER_PREFIX + "checksum";

    private PolicyFile() {}

    public static PolicyContents load(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in);
        } catch (IOException e) {
            throw new IOException("cannot read the policy " + file + ": " + AtomicFile.reason(e), e);
        }
    }

    public static PolicyContents read(byte[] bytes) throws IOException {
        return read(new ByteArrayInputStream(bytes));
    }

    public static PolicyContents read(InputStream in) throws IOException {
        Safetensors file = Safetensors.read(in);
        if (Actor.versionOf(file) == 1) {
            return PolicyContents.of(Actor.from(file));
        }
        Map<String, String> notes = new TreeMap<>(file.metadata());
        if (!checksum(file).equals(notes.get(CHECKSUM))) {
            throw new IOException("it is damaged: its settings and hints do not match its checksum");
        }
        Optional<Actor> actor = notes.containsKey("checksum") ? Optional.of(Actor.from(file)) : Optional.empty();
        try {
            PolicyContents policyContents = new PolicyContents(
                    parseSettings(notes.getOrDefault(SETTINGS, "")),
                    file.hasPrefix(HintTensors.PREFIX) ? HintTensors.read(file) : List.of(),
                    actor,
                    NetworkUse.parse(notes.getOrDefault(USE, "none")),
                    notes);
            // A solver refuses the settings that it does not know. Those of plug-ins wait for a solver that has them.
            Map<String, String> builtIn = new TreeMap<>(policyContents.settings());
            policyContents.pluginSettings().forEach(builtIn::remove);
            policyContents.withSolver(builtIn, policyContents.hints()).applyTo(Solver.create());
            notes.keySet().removeIf(key -> key.startsWith(Actor.SOLVER_PREFIX));
            actor.ifPresent(own -> notes.entrySet().removeAll(own.metadata().entrySet()));
            return policyContents.withNotes(notes);
        } catch (IllegalArgumentException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Reads {@code NAME=VALUE,...}, which may be empty. */
    public static Map<String, String> parseSettings(String text) {
        Map<String, String> settings = new TreeMap<>();
        for (String assignment : text.isEmpty() ? new String[0] : text.split(",")) {
            String[] parts = assignment.split("=", 2);
            if (parts.length < 2) {
                throw new IllegalArgumentException("expected NAME=VALUE but found '" + assignment + "'");
            }
            settings.put(parts[0], parts[1]);
        }
        return settings;
    }

    public static String formatSettings(Map<String, String> settings) {
        StringJoiner text = new StringJoiner(",");
        new TreeMap<>(settings).forEach((name, value) -> text.add(name + "=" + value));
        return text.toString();
    }

    /** The network has a checksum of its own. */
    private static String checksum(Safetensors file) throws IOException {
        CRC32 crc = new CRC32();
        for (String key : List.of(SETTINGS, USE)) {
            crc.update((file.metadata().getOrDefault(key, "") + "\n").getBytes(StandardCharsets.UTF_8));
        }
        if (file.hasPrefix(HintTensors.PREFIX)) {
            HintTensors.digest(file, crc);
        }
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }

    private static Safetensors contents(PolicyContents policyContents) throws IOException {
        Safetensors file = policyContents.actor().map(Actor::contents).orElseGet(Safetensors::new);
        if (policyContents.isBareNetwork()) {
            return file;
        }
        if (!policyContents.hints().isEmpty()) {
            HintTensors.put(policyContents.hints(), file);
        }
        Map<String, String> notes = file.metadata();
        notes.putAll(policyContents.notes());
        notes.putAll(Map.of("format", Actor.FORMAT, "version", Integer.toString(Actor.LATEST_VERSION)));
        notes.putAll(Map.of(
                SETTINGS,
                formatSettings(policyContents.settings()),
                USE,
                policyContents.use().toString()));
        notes.put(CHECKSUM, checksum(file));
        return file;
    }

    /** As its file has it, sorted by key. */
    public static Map<String, String> metadata(PolicyContents policyContents) {
        try {
            return Collections.unmodifiableMap(contents(policyContents).metadata());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static byte[] toBytes(PolicyContents policyContents) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            contents(policyContents).write(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    public static void save(PolicyContents policyContents, Path file) throws IOException {
        AtomicFile.write(file, out -> out.write(toBytes(policyContents)));
    }
}
