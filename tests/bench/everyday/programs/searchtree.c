// Builds a binary search tree, then measures it.
#include <stdio.h>
#include <stdlib.h>

typedef struct Node {
    double key;
    struct Node *left, *right;
} Node;

static Node *insert(Node *tree, double key) {
    if (!tree) {
        tree = calloc(1, sizeof *tree);
        tree->key = key;
    } else if (key < tree->key) {
        tree->left = insert(tree->left, key);
    } else if (key > tree->key) {
        tree->right = insert(tree->right, key);
    }
    return tree;
}

static long size(const Node *tree) { return tree ? 1 + size(tree->left) + size(tree->right) : 0; }

static long height(const Node *tree) {
    if (!tree) return 0;
    long left = height(tree->left), right = height(tree->right);
    return 1 + (left > right ? left : right);
}

int main(int argc, char **argv) {
    Node *root = NULL;
    for (long i = 0, n = atol(argv[1]), seed = 5; i < n; i++) {
        seed = seed * 16807 % 2147483647;
        root = insert(root, seed % 1000000);
    }
    printf("%ld keys, height %ld\n", size(root), height(root));
}
