// Reads dotted addresses, of which some are malformed, and counts those inside a private network.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static const char *sources[] = {"10.0.3.17",  "192.168.1.20",  "203.0.113.9", "10.0.x.4",
                                "198.51.100", "192.168.300.1", "10.255.0.1",  "printer",
                                "192.0.2.55", "10..0.1",       "172.16.4.2"};

// Gives the address as -1 if an octet is too large.
static bool parse(const char *text, long *address) {
    long value = 0;
    bool large = false;
    for (int i = 0; i < 4; i++) {
        char *end;
        long octet = strtol(text, &end, 10);
        if (end == text || *end != (i < 3 ? '.' : '\0')) return false;
        if (octet > 255) large = true;
        value = value * 256 + octet;
        text = end + 1;
    }
    *address = large ? -1 : value;
    return true;
}

static bool is_private(long address) {
    long network = address / 65536;
    return network / 256 == 10 || network == 49320 || (network >= 44048 && network < 44064);
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long private = 0, public = 0, malformed = 0, large = 0;
    for (long i = 0, n = atol(argv[1]); i < n; i++) {
        long address;
        if (!parse(sources[i % 11], &address))
            malformed++;
        else if (address < 0)
            large++;
        else if (is_private(address))
        private++;
        else public ++;
    }
    printf("%ld private, %ld public, %ld malformed, %ld out of range\n", private, public, malformed,
           large);
}
