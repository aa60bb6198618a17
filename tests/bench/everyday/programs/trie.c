// Stores words in a trie of nested dicts, and counts those under some prefixes.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Node {
    struct Node *children[26];
    long ends;
} Node;

static const char *syllables[] = {"ka", "lo",  "mi", "ra",  "ten",  "su",
                                  "vo", "ber", "na", "kit", "less", "mo"};

static void make_word(long seed, char *word) {
    for (int left = 2 + seed % 3; left > 0; left--) {
        seed /= 12;
        word = stpcpy(word, syllables[seed % 12]);
    }
}

static void insert(Node *node, const char *word) {
    for (; *word; word++) {
        Node **child = &node->children[*word - 'a'];
        if (!*child) *child = calloc(1, sizeof **child);
        node = *child;
    }
    node->ends++;
}

static long words_under(const Node *node) {
    if (!node) return 0;
    long total = node->ends;
    for (int i = 0; i < 26; i++) total += words_under(node->children[i]);
    return total;
}

int main(int argc, char **argv) {
    static const char *prefixes[] = {"k", "kit", "lora", "z", "m"};
    static Node trie;
    for (long i = 0, n = atol(argv[1]), seed = 31; i < n; i++) {
        char word[32] = "";
        seed = seed * 48271 % 2147483647;
        make_word(seed, word);
        insert(&trie, word);
    }
    for (int i = 0; i < 5; i++) {
        const Node *node = &trie;
        for (const char *p = prefixes[i]; *p && node; p++) node = node->children[*p - 'a'];
        printf("%s=%ld%c", prefixes[i], words_under(node), i < 4 ? ' ' : '\n');
    }
}
