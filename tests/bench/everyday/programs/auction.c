// Sells lots by sealed bids at the second price, to bidders whose purses are topped up every so
// often.
#include <stdio.h>
#include <stdlib.h>

enum { BIDDERS = 12 };

typedef enum { PAINTINGS, CLOCKS, BOOKS, SILVER } Kind;

typedef struct {
    int id;
    Kind likes;
    double purse, spent;
    long won;
} Bidder;

typedef struct {
    long seed;
    Kind kind;
    double estimate;
} Lot;

static double bid(const Bidder *bidder, const Lot *lot) {
    double worth = lot->estimate + (lot->seed + bidder->id * 7919) % 61;
    if (bidder->likes == lot->kind) worth *= 2;
    return worth < bidder->purse ? worth : bidder->purse;
}

static void sell(Bidder *bidders, const Lot *lot) {
    Bidder *buyer = bidders;
    double best = 0, second = 0;
    for (int i = 0; i < BIDDERS; i++) {
        double offer = bid(&bidders[i], lot);
        if (offer > best) {
            buyer = &bidders[i];
            second = best;
            best = offer;
        } else if (offer > second) {
            second = offer;
        }
    }
    if (best < lot->estimate) return;
    buyer->purse -= second;
    buyer->won++;
    buyer->spent += second;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long lots = strtol(argv[1], NULL, 10);
    Bidder bidders[BIDDERS];
    for (int i = 0; i < BIDDERS; i++)
        bidders[i] = (Bidder){.id = i, .likes = i % 4, .purse = 2000 + i * 150};
    for (long n = 0; n < lots; n++) {
        long seed = (n + 1) * 48271 % 1000003;
        if (n % 50 == 49)
            for (int i = 0; i < BIDDERS; i++) bidders[i].purse += 900 + i * 40;
        sell(bidders, &(Lot){seed, seed % 4, 50 + seed % 251});
    }
    for (int i = 0; i < BIDDERS; i++)
        printf("bidder %d: %ld lots for %.0f, %.0f left\n", i, bidders[i].won, bidders[i].spent,
               bidders[i].purse);
    return 0;
}
