package dev.sorrel.nn.internal.learn;

import dev.sorrel.nn.internal.eval.Deadline;

/** Divides training into rounds, each followed by a validation, and sets the learning rate along the way. */
interface Schedule {
    /** Begins the next round; false if training is over. */
    boolean nextRound();

    /** Whether the round goes on after this many steps of it. */
    boolean continues(long steps);

    /** From 0 to 1 over the whole training. */
    double progress();

    double rateFactor();

    /** Hears the round's validation. */
    void validated(boolean improved, double seconds);

    /** The paper's: epochs of a fixed length, with rates cut and then training ended when validation stalls. */
    final class Epochs implements Schedule {
        private static final double RATE_CUT = 0.2;

        private final Hyperparameters settings;
        private int epoch;
        private int stalled;
        private double rateFactor = 1;

        Epochs(Hyperparameters settings) {
            this.settings = settings;
        }

        @Override
        public boolean nextRound() {
            return ++epoch <= settings.count(Setting.MAX_EPOCHS) && stalled < 2 * settings.count(Setting.PATIENCE);
        }

        @Override
        public boolean continues(long steps) {
            return steps < settings.count(Setting.EPOCH_BATCHES);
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
            if (stalled == settings.count(Setting.PATIENCE)) {
                rateFactor *= RATE_CUT;
            }
        }
    }

    /** Equal rounds that end, with their validations, by a deadline. The rates fall along half a cosine. */
    final class Timed implements Schedule {
        private static final double VALIDATION_MARGIN = 1.3;

        private final Deadline deadline;
        private final int rounds;
        private double validationSeconds;
        private Deadline roundEnd;
        private int round;

        Timed(Deadline deadline, int rounds, double validationSeconds) {
            this.deadline = deadline;
            this.rounds = rounds;
            this.validationSeconds = validationSeconds;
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
            return steps == 0 || !roundEnd.hasPassed();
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
            validationSeconds = seconds;
        }
    }
}
