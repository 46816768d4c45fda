package dev.sorrel.nn.internal.race;

import dev.sorrel.nn.internal.eval.ChecksummedLog;
import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.eval.Trajectory;
import dev.sorrel.nn.internal.policy.PolicyFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The race's runs and the milestones of learning, each with the time spent by then. A killed run resumes from it. */
public final class RaceLog {
    public static final String FILE = "race.txt";

    /** The files beside it that belong to it. */
    public static final String COMPANIONS = HintPool.PREFIX + "*";

    private static final String RUN = "run";
    private static final String EMPTY = "-";

    private final ChecksummedLog log;
    private final Deadline session;
    private final List<RaceRun> runs = new ArrayList<>();
    private final Map<String, Milestone> milestones = new HashMap<>();
    private double earlier;

    /** When a stage began or ended, and the changes that were then the best. */
    public record Milestone(double seconds, Map<String, String> changes) {}

    /** {@code session} began with this process's share of the budget. */
    public RaceLog(Path folder, Deadline session) throws IOException {
        this.session = session;
        log = ChecksummedLog.open(folder.resolve(FILE), "race");
        for (String[] cells : log.rows()) {
            earlier = Double.parseDouble(cells[1]);
            Map<String, String> changes = PolicyFile.parseSettings(cells[2].equals(EMPTY) ? "" : cells[2]);
            if (cells[0].equals(RUN)) {
                runs.add(parse(changes, Arrays.asList(cells).listIterator(3)));
            } else {
                milestones.put(cells[0], new Milestone(earlier, changes));
            }
        }
    }

    private static RaceRun parse(Map<String, String> changes, Iterator<String> cells) {
        int model = Integer.parseInt(cells.next());
        int visit = Integer.parseInt(cells.next());
        boolean solved = Boolean.parseBoolean(cells.next());
        boolean warm = Boolean.parseBoolean(cells.next());
        double[] n = Stream.generate(cells::next)
                .limit(8)
                .mapToDouble(Double::parseDouble)
                .toArray();
        Map<String, Trajectory.Spent> parts = new TreeMap<>();
        for (int left = Integer.parseInt(cells.next()); left > 0; left--) {
            parts.put(
                    cells.next(),
                    new Trajectory.Spent(Double.parseDouble(cells.next()), Double.parseDouble(cells.next())));
        }
        Trajectory trajectory = new Trajectory((long) n[2], n[3], n[4], n[5], n[6], (long) n[7], parts, List.of());
        return new RaceRun(model, visit, changes, solved, (long) n[0], n[1], warm, trajectory);
    }

    /** The time spent, in this process and in those before it. */
    public double seconds() {
        return earlier + session.elapsed();
    }

    /** Counts time that an earlier process spent after its last line here. */
    public void addEarlier(double seconds) {
        earlier += seconds;
    }

    List<RaceRun> runs() {
        return Collections.unmodifiableList(runs);
    }

    void add(RaceRun run) {
        runs.add(run);
        Trajectory trajectory = run.trajectory();
        List<Object> cells = head(RUN, run.changes());
        cells.addAll(List.of(
                run.model(), run.visit(), run.solved(), run.warm(), run.decisions(), run.seconds(), trajectory.work()));
        cells.addAll(List.of(
                trajectory.primal(),
                trajectory.dual(),
                trajectory.integral(),
                trajectory.boundRate(),
                trajectory.graphWork(),
                trajectory.parts().size()));
        trajectory
                .parts()
                .forEach((name, spent) ->
                        cells.addAll(List.of(name.replace(' ', '_'), (float) spent.share(), (long) spent.found())));
        log.add(cells);
    }

    public Optional<Milestone> milestone(String name) {
        return Optional.ofNullable(milestones.get(name));
    }

    public Milestone reach(String name, Map<String, String> changes) {
        log.add(head(name, changes));
        milestones.put(name, new Milestone(seconds(), changes));
        return milestones.get(name);
    }

    private List<Object> head(String kind, Map<String, String> changes) {
        return new ArrayList<>(
                List.of(kind, seconds(), changes.isEmpty() ? EMPTY : PolicyFile.formatSettings(changes)));
    }
}
