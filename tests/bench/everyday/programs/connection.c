// Drives a connection's state machine from a table of transitions.
#include <stdio.h>
#include <stdlib.h>

enum { NONE, CLOSED, CONNECTING, READY, WAITING, RETRYING, CLOSING, STATES };
enum { OPEN, ACK, SEND, TIMEOUT, CLOSE, EVENTS };

static const char *names[] = {"",        "closed",   "connecting", "ready",
                              "waiting", "retrying", "closing"};
static const int transitions[STATES][EVENTS] = {
    [CLOSED] = {[OPEN] = CONNECTING},
    [CONNECTING] = {[ACK] = READY, [TIMEOUT] = CLOSED, [CLOSE] = CLOSED},
    [READY] = {[SEND] = WAITING, [CLOSE] = CLOSING},
    [WAITING] = {[ACK] = READY, [TIMEOUT] = RETRYING, [CLOSE] = CLOSING},
    [RETRYING] = {[SEND] = WAITING, [TIMEOUT] = CLOSED},
    [CLOSING] = {[ACK] = CLOSED, [TIMEOUT] = CLOSED},
};
static const int events[] = {OPEN, ACK, SEND, ACK, SEND, TIMEOUT, ACK, CLOSE};

int main(int argc, char **argv) {
    long seed = 11, delivered = 0, ignored = 0;
    int state = CLOSED;
    for (long i = 0, n = atol(argv[1]); i < n; i++) {
        seed = seed * 48271 % 2147483647;
        int event = events[seed % 8], next = transitions[state][event];
        if (next == NONE) {
            ignored++;
            continue;
        }
        delivered += state == WAITING && event == ACK;
        state = next;
    }
    printf("%s: %ld delivered, %ld ignored\n", names[state], delivered, ignored);
}
