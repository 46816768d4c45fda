package dev.sorrel.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sorrel.Result;
import dev.sorrel.model.Sense;
import dev.sorrel.search.BoundChange;
import dev.sorrel.search.Node;
import dev.sorrel.search.NodeOutcome;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Makes the self-contained page of a search. All text from the model travels as JSON, and is shown as text only. */
final class TreePage {
    private static final int MAX_NAME_LENGTH = 120;

    private TreePage() {}

    static String html(String title, TreeRecorder recorder, Result result) throws IOException {
        String data = Json.text(json -> {
            json.writeStartObject();
            json.writeStringField("title", title);
            writeSummary(json, recorder, result);
            writeNodes(json, recorder);
            writeHistory(json, recorder.history());
            json.writeEndObject();
        });
        String script = resource("layout.js") + resource("tree.js") + resource("bounds.js") + resource("page.js");
        // The data goes in last, so nothing in it is taken for a marker; with no '<' it cannot end its element.
        return resource("page.html")
                .replace("/*STYLE*/", resource("page.css"))
                .replace("/*SCRIPT*/", script)
                .replace("/*DATA*/", data.replace("<", "\\u003c"));
    }

    private static void writeSummary(JsonGenerator json, TreeRecorder recorder, Result result) throws IOException {
        json.writeStringField("size", Figures.size(recorder.model()));
        json.writeBooleanField("maximize", recorder.model().sense() == Sense.MAXIMIZE);
        json.writeStringField("status", result.status().id());
        json.writeFieldName("objective");
        Json.number(json, result.objective().orElse(Double.NaN));
        json.writeFieldName("bound");
        Json.number(json, result.bound().orElse(Double.NaN));
        json.writeFieldName("gap");
        Json.number(json, result.gap().orElse(Double.NaN));
        json.writeNumberField("seconds", result.seconds());
        json.writeNumberField("solved", result.nodes());
        json.writeNumberField("created", recorder.created());
    }

    /** A node is [id, parent, fate, bound, name, upper, limit, branching value, closed at, solution]. */
    private static void writeNodes(JsonGenerator json, TreeRecorder recorder) throws IOException {
        Map<Integer, Integer> nameIndices = new LinkedHashMap<>();
        double sign = recorder.model().sense().sign();
        json.writeArrayFieldStart("nodes");
        for (TreeRecorder.Entry entry : recorder.entries()) {
            Node node = entry.node;
            Optional<BoundChange> change = node.branching();
            change.ifPresent(made -> nameIndices.putIfAbsent(made.variable(), nameIndices.size()));
            json.writeStartArray();
            json.writeNumber(node.id());
            json.writeNumber(node.parent().map(Node::id).orElse(-1L));
            json.writeNumber(node.outcome().ordinal());
            Json.number(json, sign * node.dualBound());
            json.writeNumber(
                    change.map(made -> nameIndices.get(made.variable())).orElse(-1));
            json.writeNumber(change.filter(BoundChange::upper).isPresent() ? 1 : 0);
            Json.number(json, change.map(BoundChange::value).orElse(Double.NaN));
            Json.number(json, rounded(entry.branchingValue));
            Json.number(json, rounded(entry.closedAt));
            Json.number(json, entry.solution);
            json.writeEndArray();
        }
        json.writeEndArray();
        json.writeArrayFieldStart("names");
        for (int variable : nameIndices.keySet()) {
            String name = recorder.variableName(variable);
            json.writeString(name.length() > MAX_NAME_LENGTH ? name.substring(0, MAX_NAME_LENGTH) + "..." : name);
        }
        json.writeEndArray();
        json.writeArrayFieldStart("fates");
        for (NodeOutcome outcome : NodeOutcome.values()) {
            json.writeString(outcome.name().toLowerCase(Locale.ROOT));
        }
        json.writeEndArray();
    }

    /** A point is [seconds, nodes, primal, dual, source]. */
    private static void writeHistory(JsonGenerator json, BoundHistory history) throws IOException {
        json.writeArrayFieldStart("history");
        for (BoundHistory.Point point : history.points()) {
            json.writeStartArray();
            Json.number(json, rounded(point.seconds()));
            json.writeNumber(point.nodes());
            Json.number(json, point.primal());
            Json.number(json, point.dual());
            json.writeString(point.source());
            json.writeEndArray();
        }
        json.writeEndArray();
    }

    private static double rounded(double value) {
        return Math.rint(value * 1e6) / 1e6;
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = TreePage.class.getResourceAsStream("tree/" + name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
