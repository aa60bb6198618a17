// transfer.h: one exchange with a server, run by libcurl on the program's loop.
//
// All of libcurl's callbacks are here. They only copy bytes into memory from malloc and announce
// them, so none can halt. The task that owns the transfer turns the bytes into values, on its own
// stack. Only the `http` module refers to this, so only its users link libcurl.
#ifndef RILL_MODULES_HTTP_TRANSFER_H
#define RILL_MODULES_HTTP_TRANSFER_H

#include <rill/rill.h>

#include <curl/curl.h>
#include <sys/queue.h>

typedef struct {
    char *bytes; // From malloc.
    size_t length, capacity;
} RillInbox;

typedef struct RillTransfer {
    CURL *easy;        // NULL unless open.
    RillEvent changed; // The head is whole, some of the body has come, or it is done.
    bool has_head, done;
    long status;     // Once it has a head.
    CURLcode result; // Once it is done.
    RillInbox head;  // The header lines of the final response, each with its line end.

    RillInbox body;
    size_t taken; // How much of `body` the owner has had.
    bool paused;
    CURLcode refusal; // Why a callback broke the transfer off; or CURLE_OK.
    LIST_ENTRY(RillTransfer) others;
} RillTransfer;

// Set the options of `easy` between these two.
void rill_transfer_open(RillAt at, RillTransfer *transfer);
void rill_transfer_start(RillTransfer *transfer);

// Waits for the next piece of the body, and gives its length; 0 once the transfer is done. The
// bytes are good until the caller next waits. The server is held back while nobody asks.
size_t rill_transfer_read(RillAt at, RillTransfer *transfer, const char **bytes);

// Breaks it off if it is not done. May be repeated; neither waits nor halts.
void rill_transfer_close(RillTransfer *transfer);

#endif
