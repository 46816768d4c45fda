package dev.sorrel.nn.internal.learn.training;

import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.learn.Hyperparameters;
import dev.sorrel.nn.internal.learn.Setting;
import dev.sorrel.nn.internal.learn.experience.TrainingCheckpoint;
import java.io.IOException;

/** Divides training into rounds, each followed by a validation, and sets the learning rate along the way. */
interface Schedule {
    /** Begins the next round; false if training is over. */
    boolean nextRound();

    /** Whether the round goes on after this many steps of it. */
    boolean continues(long steps);

    /** From 0 to 1 over the whole training. */
    double progress();

    double rateFactor();

    /** Whether the round's time is up, even in the middle of a step. */
    default boolean isLate() {
        return false;
    }

    /** Takes the result of the round's validation. */
    void validated(boolean improved, double seconds);

    void save(TrainingCheckpoint checkpoint);

    void restore(TrainingCheckpoint checkpoint) throws IOException;

    /** The schedule of a stage: by the clock if it has a deadline. */
    static Schedule of(TrainingStage stage, Hyperparameters settings, Deadline deadline, double validationSeconds) {
        if (deadline.isFinite()) {
            int rounds = settings.count(Setting.CHECKPOINTS);
            // A short online stage would otherwise do little but validate.
            int affordable = (int) Math.max(1, Math.min(rounds, deadline.remaining() / (2.5 * validationSeconds)));
            return new Timed(deadline, stage == TrainingStage.ONLINE ? affordable : rounds, validationSeconds);
        }
        int batches = settings.count(Setting.EPOCH_BATCHES);
        int rounds = settings.count(Setting.EPOCH_ROUNDS);
        // Learning from scratch stalls for long while it explores, so it runs all its epochs.
        int never = settings.count(Setting.MAX_EPOCHS) + 1;
        return switch (stage) {
            case OFFLINE, CLONING -> new Epochs(settings, batches, settings.count(Setting.PATIENCE));
            case ONLINE -> new Epochs(settings, rounds, settings.count(Setting.ONLINE_PATIENCE));
            case REINFORCE -> new Epochs(settings, rounds, never);
            case DQN -> new Epochs(settings, batches, never);
        };
    }

    /** The paper's: epochs of a fixed length, with rates cut and then training ended when validation stalls. */
    final class Epochs implements Schedule {
        private static final double RATE_CUT = 0.2;

        private final Hyperparameters settings;
        private final int length;
        private final int patience;
        private int epoch;
        private int stalled;
        private double rateFactor = 1;

        Epochs(Hyperparameters settings, int length, int patience) {
            this.settings = settings;
            this.length = length;
            this.patience = patience;
        }

        @Override
        public void save(TrainingCheckpoint checkpoint) {
            checkpoint.put("round", epoch);
            checkpoint.put("stalled", stalled);
            checkpoint.put("rate_factor", rateFactor);
        }

        @Override
        public void restore(TrainingCheckpoint checkpoint) throws IOException {
            epoch = (int) checkpoint.number("round");
            stalled = (int) checkpoint.number("stalled");
            rateFactor = checkpoint.number("rate_factor");
        }

        @Override
        public boolean nextRound() {
            return ++epoch <= settings.count(Setting.MAX_EPOCHS) && stalled < 2 * patience;
        }

        @Override
        public boolean continues(long steps) {
            return steps < length;
        }

        @Override
        public double progress() {
            return (epoch - 1.0) / settings.count(Setting.MAX_EPOCHS);
        }

        @Override
        public double rateFactor() {
            return rateFactor;
        }

        @Override
        public void validated(boolean improved, double seconds) {
            stalled = improved ? 0 : stalled + 1;
            if (stalled == patience) {
                rateFactor *= RATE_CUT;
            }
        }
    }

    /** Equal rounds that end, with their validations, by a deadline. The rates fall along half a cosine. */
    final class Timed implements Schedule {
        private static final double VALIDATION_MARGIN = 1.3;

        private final Deadline deadline;
        private int rounds;
        private double validationSeconds;
        private Deadline roundEnd;
        private int round;

        Timed(Deadline deadline, int rounds, double validationSeconds) {
            this.deadline = deadline;
            this.rounds = rounds;
            this.validationSeconds = validationSeconds;
        }

        @Override
        public void save(TrainingCheckpoint checkpoint) {
            checkpoint.put("round", round);
            checkpoint.put("planned_rounds", rounds);
            checkpoint.put("validation_seconds", validationSeconds);
        }

        @Override
        public void restore(TrainingCheckpoint checkpoint) throws IOException {
            round = (int) checkpoint.number("round");
            rounds = (int) checkpoint.number("planned_rounds");
            validationSeconds = checkpoint.number("validation_seconds");
        }

        @Override
        public boolean nextRound() {
            if (round == rounds || round > 0 && deadline.hasPassed()) {
                return false;
            }
            double seconds = deadline.remaining() / (rounds - round++);
            roundEnd = Deadline.in(Math.max(seconds / 4, seconds - VALIDATION_MARGIN * validationSeconds));
            return true;
        }

        @Override
        public boolean continues(long steps) {
            return steps == 0 || !isLate();
        }

        @Override
        public boolean isLate() {
            return roundEnd.hasPassed();
        }

        @Override
        public double progress() {
            return (round - 1 + roundEnd.share()) / rounds;
        }

        @Override
        public double rateFactor() {
            return (1 + Math.cos(Math.PI * progress())) / 2;
        }

        @Override
        public void validated(boolean improved, double seconds) {
            // The longest so far, because a last validation that is cut short loses the last round.
            validationSeconds = round == 1 ? seconds : Math.max(validationSeconds, seconds);
        }
    }
}
