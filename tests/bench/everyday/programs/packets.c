// A generator cuts a stream of bytes into packets, each after its length; counts those that check
// out.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    long left, seed;
} Bytes;
typedef struct {
    int length, body[17];
} Packet;

static bool next_byte(Bytes *bytes, int *byte) {
    if (bytes->left-- <= 0) return false;
    bytes->seed = bytes->seed * 48271 % 2147483647;
    *byte = bytes->seed % 256;
    return true;
}

static bool next_packet(Bytes *source, Packet *packet) {
    int header;
    if (!next_byte(source, &header)) return false;
    packet->length = header % 16 + 2;
    for (int i = 0; i < packet->length; i++)
        if (!next_byte(source, &packet->body[i])) return false;
    return true;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    Bytes bytes = {atol(argv[1]), 41};
    long sound = 0, size = 0;
    for (Packet packet; next_packet(&bytes, &packet);) {
        int sum = 0;
        for (int i = 0; i < packet.length - 1; i++) sum += packet.body[i];
        if (sum % 16 != packet.body[packet.length - 1] % 16) continue;
        sound++;
        size += packet.length;
    }
    printf("%ld sound packets of %ld bytes\n", sound, size);
}
