package dev.sorrel.instances;

import dev.sorrel.model.ModelBuilder;
import java.util.Arrays;
import java.util.List;

/** Winner determination in a combinatorial auction: accept the most valuable bids that share no item. */
record Auction(int items, int bids) implements Generator {
    @Override
    public void generate(ModelBuilder builder, RandomSource random) {
        builder.maximize();
        AuctionMarket market = new AuctionMarket(items, random);
        int[] rowOfItem = new int[items];
        Arrays.fill(rowOfItem, -1);
        int dummies = 0;
        while (builder.variableCount() < bids) {
            List<AuctionMarket.Bid> offers = market.nextBidder(bids - builder.variableCount());
            // A dummy item lets the bidder win only one of these bids.
            int dummy = offers.size() > 2 ? builder.addRow("dummy_" + dummies++, Double.NEGATIVE_INFINITY, 1) : -1;
            for (AuctionMarket.Bid offer : offers) {
                int bid = builder.addVariable("bid_" + builder.variableCount(), 0, 1, offer.price(), true);
                for (int item : offer.bundle().stream().toArray()) {
                    if (rowOfItem[item] < 0) {
                        rowOfItem[item] = builder.addRow("item_" + item, Double.NEGATIVE_INFINITY, 1);
                    }
                    builder.addTerm(rowOfItem[item], bid, 1);
                }
                if (dummy >= 0) {
                    builder.addTerm(dummy, bid, 1);
                }
            }
        }
    }
}
