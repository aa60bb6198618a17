// Simulates the queue at a till, second by second.
#include <stdio.h>
#include <stdlib.h>

enum { ROOM = 20 };

typedef struct {
    long came;
    int items;
} Customer;
typedef struct {
    Customer queue[ROOM];
    int front, length, busy;
    long seed, served, lost;
    double waited;
} Shop;

static void arrive(Shop *shop, long now) {
    shop->seed = shop->seed * 48271 % 2147483647;
    if (shop->seed % 10 >= 2) return;
    if (shop->length >= ROOM)
        shop->lost++;
    else
        shop->queue[(shop->front + shop->length++) % ROOM] = (Customer){now, 1 + shop->seed % 7};
}

static void serve(Shop *shop, long now) {
    if (shop->busy > 0) {
        shop->busy--;
    } else if (shop->length > 0) {
        Customer next = shop->queue[shop->front];
        shop->front = (shop->front + 1) % ROOM;
        shop->length--;
        shop->busy = next.items;
        shop->served++;
        shop->waited += now - next.came;
    }
}

int main(int argc, char **argv) {
    Shop shop = {.seed = 21};
    for (long now = 0, seconds = atol(argv[1]); now < seconds; now++) {
        arrive(&shop, now);
        serve(&shop, now);
    }
    printf("%ld served, %ld lost, mean wait %.3f\n", shop.served, shop.lost,
           shop.waited / shop.served);
}
