package dev.sorrel.instances;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** Draws bidders by the "arbitrary relationships" scheme of Leyton-Brown, Pearson and Shoham (2000). */
final class AuctionMarket {
    private static final double MIN_VALUE = 1;
    private static final double MAX_VALUE = 100;
    private static final double VALUE_DEVIATION = 50;
    private static final double ADD_ITEM_PROBABILITY = 0.65;
    private static final double SIZE_EXPONENT = 1.2;
    private static final int MAX_SUBSTITUTES = 5;
    private static final double BUDGET_FACTOR = 1.5;
    private static final double RESALE_FACTOR = 0.5;

    record Bid(BitSet bundle, double price) {}

    private final int items;
    private final RandomSource random;
    private final double[] commonValue;
    private final double[][] compatibility;
    private final double[] interest;
    private final double[] privateValue;

    AuctionMarket(int items, RandomSource random) {
        this.items = items;
        this.random = random;
        interest = new double[items];
        privateValue = new double[items];
        commonValue = new double[items];
        compatibility = new double[items][items];
        double[] totals = new double[items];
        for (int item = 0; item < items; item++) {
            commonValue[item] = MIN_VALUE + (MAX_VALUE - MIN_VALUE) * random.uniform();
            for (int other = 0; other < item; other++) {
                double value = random.uniform();
                compatibility[item][other] = value;
                compatibility[other][item] = value;
                totals[item] += value;
                totals[other] += value;
            }
        }
        for (double[] line : compatibility) {
            for (int item = 0; item < items; item++) {
                line[item] /= totals[item];
            }
        }
    }

    /** A new bidder's bids, at most {@code limit}; none if the first bundle's price is negative. */
    List<Bid> nextBidder(int limit) {
        for (int item = 0; item < items; item++) {
            interest[item] = random.uniform();
            privateValue[item] = commonValue[item] + VALUE_DEVIATION * (2 * interest[item] - 1);
        }
        int size = 1;
        while (size < items && random.uniform() < ADD_ITEM_PROBABILITY) {
            size++;
        }
        Bid first = bidAround(random.weighted(interest), size);
        if (first.price() < 0) {
            return List.of();
        }
        List<Bid> substitutes = new ArrayList<>();
        for (int item : first.bundle().stream().toArray()) {
            substitutes.add(bidAround(item, size));
        }
        substitutes.sort(Comparator.comparingDouble(bid -> -bid.price()));
        List<Bid> kept = new ArrayList<>(List.of(first));
        for (Bid bid : substitutes) {
            if (kept.size() < Math.min(limit, 1 + MAX_SUBSTITUTES)
                    && bid.price() >= 0
                    && bid.price() <= BUDGET_FACTOR * first.price()
                    && sum(commonValue, bid.bundle()) >= RESALE_FACTOR * sum(commonValue, first.bundle())
                    && !kept.contains(bid)) {
                kept.add(bid);
            }
        }
        return kept;
    }

    private Bid bidAround(int firstItem, int size) {
        BitSet bundle = new BitSet(items);
        bundle.set(firstItem);
        // Summed compatibility is in proportion to the mean.
        double[] weights = new double[items];
        int latest = firstItem;
        while (bundle.cardinality() < size) {
            for (int item = 0; item < items; item++) {
                weights[item] = bundle.get(item) ? 0 : weights[item] + interest[item] * compatibility[latest][item];
            }
            latest = random.weighted(weights);
            bundle.set(latest);
        }
        return new Bid(bundle, sum(privateValue, bundle) + StrictMath.pow(size, SIZE_EXPONENT));
    }

    private static double sum(double[] values, BitSet bundle) {
        double sum = 0;
        for (int item = bundle.nextSetBit(0); item >= 0; item = bundle.nextSetBit(item + 1)) {
            sum += values[item];
        }
        return sum;
    }
}
