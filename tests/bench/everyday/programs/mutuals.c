// Suggests to each member of a network the stranger with whom they share the most friends.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_FRIENDS = 120, TALLY_SLOTS = 512 };
typedef struct User {
    char name[24];
    int count;
    struct User *friends[MAX_FRIENDS];
} User;
typedef struct {
    const User *user;
    int shared;
} Tally;

static User **users;
static size_t slots;

static size_t hash(const char *name) {
    unsigned h = 2166136261u;
    for (; *name; name++) h = (h ^ (unsigned char)*name) * 16777619u;
    return h;
}

static User *find_user(long id) {
    char name[24];
    snprintf(name, sizeof name, "user%ld", id);
    size_t i = hash(name) % slots;
    while (users[i] && strcmp(users[i]->name, name) != 0) i = (i + 1) % slots;
    if (!users[i]) {
        if (!(users[i] = calloc(1, sizeof(User)))) exit(1);
        strcpy(users[i]->name, name);
    }
    return users[i];
}

static bool knows(const User *user, const User *other) {
    for (int i = 0; i < user->count; i++)
        if (user->friends[i] == other) return true;
    return false;
}

static bool better(Tally a, Tally b) {
    return a.shared != b.shared ? a.shared > b.shared : strcmp(a.user->name, b.user->name) < 0;
}

static Tally suggest(const User *user) {
    Tally tally[TALLY_SLOTS] = {{0}}, best = {NULL, 0};
    for (int f = 0; f < user->count; f++) {
        const User *friend = user->friends[f];
        for (int g = 0; g < friend->count; g++) {
            const User *other = friend->friends[g];
            if (other == user || knows(user, other)) continue;
            size_t i = hash(other->name) % TALLY_SLOTS;
            while (tally[i].user && tally[i].user != other) i = (i + 1) % TALLY_SLOTS;
            tally[i].user = other;
            tally[i].shared++;
            if (better(tally[i], best)) best = tally[i];
        }
    }
    return best;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long n = strtol(argv[1], NULL, 10), seed = 3, suggestions = 0, shared = 0;
    slots = 2 * n + 1;
    if (!(users = calloc(slots, sizeof *users))) return 1;
    for (long i = 0; i < n * 8; i++) {
        long first = seed * 48271 % 2147483647;
        seed = first * 48271 % 2147483647;
        User *a = find_user(first % n), *b = find_user((first + 1 + seed % 60) % n);
        if (knows(a, b)) continue;
        a->friends[a->count++] = b;
        b->friends[b->count++] = a;
    }

    Tally best = {NULL, 0};
    const User *stranger = NULL;
    for (size_t i = 0; i < slots; i++) {
        if (!users[i]) continue;
        Tally found = suggest(users[i]), candidate = {users[i], found.shared};
        if (!found.user) continue;
        suggestions++;
        shared += found.shared;
        if (better(candidate, best)) {
            best = candidate;
            stranger = found.user;
        }
    }
    if (!stranger) return 1;
    printf("%ld suggestions rest on %ld shared friends; %s and %s share %d\n", suggestions, shared,
           best.user->name, stranger->name, best.shared);
    return 0;
}
