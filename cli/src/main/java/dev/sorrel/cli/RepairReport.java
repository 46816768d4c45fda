package dev.sorrel.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sorrel.Status;
import dev.sorrel.repair.Change;
import dev.sorrel.repair.Repair;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What {@code repair} reports of a file, as text or as JSON. */
record RepairReport(String file, String status, Optional<Repair> repair, Optional<String> failure) {
    static RepairReport of(String file, Repair repair) {
        return new RepairReport(
                file,
                repair.status().id(),
                Optional.of(repair),
                repair.message().map(cause -> file + ": " + cause));
    }

    static RepairReport none(String file, String status, Optional<String> failure) {
        return new RepairReport(file, status, Optional.empty(), failure);
    }

    RepairReport failing(String cause) {
        return new RepairReport(file, Status.ERROR.id(), repair, Optional.of(cause));
    }

    private List<Change> changes() {
        return repair.map(Repair::changes).orElse(List.of());
    }

    private static String kindOf(Change change) {
        return change.kind() == Change.Kind.ROW ? "row" : "bound";
    }

    String json() {
        return Json.text(json -> {
            json.writeStartObject();
            json.writeStringField("file", file);
            json.writeStringField("status", status);
            write(json, "violation", repair.map(Repair::violation));
            write(json, "objective", repair.map(Repair::objective));
            json.writeArrayFieldStart("changes");
            for (Change change : changes()) {
                json.writeStartObject();
                json.writeStringField(kindOf(change), change.name());
                json.writeNumberField("by", change.by());
                json.writeEndObject();
            }
            json.writeEndArray();
            if (failure.isPresent()) {
                json.writeStringField("message", failure.get());
            }
            json.writeEndObject();
        });
    }

    private static void write(JsonGenerator json, String field, Optional<OptionalDouble> value) throws IOException {
        json.writeFieldName(field);
        Json.number(json, value.orElse(OptionalDouble.empty()).orElse(Double.NaN));
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>(List.of(file + ": " + status.replace('_', ' ')));
        if (repair.isPresent() && repair.get().violation().isPresent()) {
            String objective = Figures.plain(repair.get().objective().orElseThrow());
            lines.add(
                    changes().isEmpty()
                            ? "Nothing has to move. The objective is " + objective + "."
                            : "With a violation of "
                                    + Figures.plain(repair.get().violation().getAsDouble()) + " the objective is "
                                    + objective + ". These move:");
            for (Change change : changes()) {
                lines.add(String.format(
                        "  %-6s %s: from %s to %s",
                        kindOf(change), change.name(), Figures.plain(change.from()), Figures.plain(change.to())));
            }
        } else if (status.equals(Status.INFEASIBLE.id())) {
            lines.add("What may not move contradicts itself. Keep less, or let bounds move with --bound-cost.");
        }
        return lines;
    }
}
