package dev.sorrel.benchmarks.paper;

import dev.sorrel.internal.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A CSV file of plain words and numbers that grows a row at a time. A last row cut short by a kill is dropped. */
final class CsvLog {
    private final Path file;
    private final List<String> columns;
    private final List<Map<String, String>> rows = new ArrayList<>();
    private final StringBuilder text;

    CsvLog(Path file, String header) throws IOException {
        this.file = file;
        columns = List.of(header.split(","));
        String stored = Files.exists(file) ? Files.readString(file) : header + "\n";
        text = new StringBuilder(stored.substring(0, stored.lastIndexOf('\n') + 1));
        List<String> lines = text.toString().lines().toList();
        if (lines.isEmpty() || !lines.get(0).equals(header)) {
            throw new IOException(file + " does not begin with " + header);
        }
        for (String line : lines.subList(1, lines.size())) {
            take(line);
        }
    }

    private void take(String line) throws IOException {
        String[] cells = line.split(",", -1);
        if (cells.length != columns.size()) {
            throw new IOException(file + ": row " + (rows.size() + 1) + " does not have " + columns.size() + " cells");
        }
        rows.add(IntStream.range(0, cells.length).boxed().collect(Collectors.toMap(columns::get, k -> cells[k])));
    }

    synchronized void add(Object... cells) throws IOException {
        String line = Stream.of(cells).map(String::valueOf).collect(Collectors.joining(","));
        take(line);
        AtomicFile.writeString(file, text.append(line).append('\n'));
    }

    /** The rows whose first cells are these. */
    synchronized List<Map<String, String>> find(Object... first) {
        return rows.stream()
                .filter(row -> IntStream.range(0, first.length)
                        .allMatch(k -> row.get(columns.get(k)).equals(String.valueOf(first[k]))))
                .toList();
    }

    Optional<Map<String, String>> last(Object... first) {
        return find(first).stream().reduce((earlier, later) -> later);
    }
}
