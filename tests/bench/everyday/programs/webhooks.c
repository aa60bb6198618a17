/* Delivers events to unreliable pretend endpoints, trying each up to four times. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *name;
    double failures;
} Endpoint;
typedef struct {
    int attempts;
    bool delivered;
    double waited;
} Delivery;

static const Endpoint endpoints[] = {
    {"billing", 5}, {"search", 20}, {"mailer", 45}, {"legacy", 70}};

static void send(const Endpoint *endpoint, long event, int attempt, char reply[32]) {
    long roll = (event * 7919 + attempt * 104729) % 1000003 * 48271 % 2147483647;
    if (roll % 100 < endpoint->failures)
        strcpy(reply, "gateway timeout");
    else
        snprintf(reply, 32, "%ld", 20 + roll % 180);
}

static Delivery deliver(const Endpoint *endpoint, long event) {
    Delivery d = {0, false, 0};
    while (!d.delivered && d.attempts < 4) {
        char reply[32], *end;
        send(endpoint, event, d.attempts++, reply);
        double latency = strtod(reply, &end);
        d.delivered = end != reply && *end == '\0';
        d.waited += d.delivered ? latency : 250 * d.attempts;
    }
    return d;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10);
    for (int e = 0; e < 4; e++) {
        long calls = 0, lost = 0;
        double waited = 0;
        for (long event = 0; event < count; event++) {
            Delivery d = deliver(&endpoints[e], event);
            calls += d.attempts;
            lost += !d.delivered;
            waited += d.waited;
        }
        printf("%s: %ld calls, %ld lost, %.0f ms\n", endpoints[e].name, calls, lost, waited);
    }
    return 0;
}
