// request.h: one request, through its redirects, to the body of the last response.
//
// Redirects are followed here and not by libcurl, so that every URL is checked against the
// program's permissions before anything is sent to it. Failures are catchable halts.
#ifndef RILL_MODULES_HTTP_REQUEST_H
#define RILL_MODULES_HTTP_REQUEST_H

#include "modules/http/transfer.h"
#include "modules/io/decode.h"

typedef struct {
    const char *method; // In upper case. NULL for a POST if there is a payload, and else a GET.
    RillValue payload;  // A string to send, or unset.
    const char *payload_type;
    RillValue request_headers; // A dict, or unset.
    // The program's builder gave the URL. It needs no permission, but no redirect may leave its
    // origin, since any header may hold a key.
    bool is_confined;

    long status;
    RillValue headers;
    RillDecoder body;

    RillTransfer transfer;
    CURLU *url;
    const char *shown_url; // For messages: with no password and no query.
    const char *origin;    // Where credentials may go; NULL once a redirect has left it.
    struct curl_slist *header_lines;
    char error[CURL_ERROR_SIZE];
} RillRequest;

// Checks the URL and sends the request, which comes from `rill_alloc` with its first group of
// fields set. Have `rill_request_close` called whatever happens, even if this halts.
void rill_request_start(RillAt at, RillRequest *request, const char *url);
// Waits for the status and headers of the last response.
void rill_request_await_head(RillAt at, RillRequest *request);
// Waits until `body` has grown or ended. The server is held back while nobody asks.
void rill_request_read_on(RillAt at, RillRequest *request);
// Takes a request. May be repeated; neither waits nor halts.
void rill_request_close(void *data);

#endif
