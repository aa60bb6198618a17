// loop.h: libcurl's transfers, driven by the program's loop.
//
// Only the `http` module refers to this, so only its users link libcurl.
#ifndef RILL_MODULES_HTTP_LOOP_H
#define RILL_MODULES_HTTP_LOOP_H

#include <rill/rill.h>

#include <curl/curl.h>

typedef struct {
    CURL *easy; // NULL unless open.
    RillEvent changed;
    bool done;
    CURLcode result;
} RillTransfer;

// Set the options of `easy` between these two. The transfer must stay alive until it is closed.
void rill_transfer_open(RillAt at, RillTransfer *transfer);
void rill_transfer_start(RillTransfer *transfer);
// Breaks it off if it is not done. May be repeated; neither waits nor halts.
void rill_transfer_close(RillTransfer *transfer);

#endif
