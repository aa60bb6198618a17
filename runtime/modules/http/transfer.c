#include "modules/http/transfer.h"

#include "core/heap.h"

#include <rill/inline.h>
#include <stdlib.h>
#include <string.h>
#include <uv.h>

enum {
    LONGEST_HEAD = 1 << 20,
    MOST_UNREAD = 256 << 10, // With more of the body waiting, the server is held back.
    LONGEST_PIECE = 64 << 10,
    // One read from the socket is decompressed whole, and may come to this much more than the heap
    // is allowed before the program counts as out of memory.
    MOST_EXPANSION = 64 << 20
};

typedef struct {
    uv_poll_t poll;
    curl_socket_t fd;
} Socket;

static CURLM *multi;
static uv_timer_t timer;
// Also what keeps a transfer from the collector, which cannot see libcurl's pointers.
static LIST_HEAD(, RillTransfer) transfers;
static bool any_is_full;

static void finish(RillTransfer *transfer, CURLcode result) {
    if (transfer->done) return;
    transfer->done = true;
    transfer->result = transfer->refusal != CURLE_OK ? transfer->refusal : result;
    rill_notify(&transfer->changed);
}

// Receiving

static bool store(RillInbox *inbox, const char *bytes, size_t length) {
    if (length == 0) return true;
    if (length > inbox->capacity - inbox->length) {
        size_t capacity = 2 * inbox->length + length;
        char *larger = realloc(inbox->bytes, capacity);
        if (!larger) return false;
        inbox->bytes = larger;
        inbox->capacity = capacity;
    }
    memcpy(inbox->bytes + inbox->length, bytes, length);
    inbox->length += length;
    return true;
}

static void discard(RillInbox *inbox) {
    free(inbox->bytes);
    *inbox = (RillInbox){0};
}

// What a callback returns to have libcurl give the transfer up.
static size_t refuse(RillTransfer *transfer, CURLcode reason) {
    transfer->refusal = reason;
    return 0;
}

static size_t on_header(char *line, size_t size, size_t length, void *data) {
    (void)size;
    RillTransfer *transfer = data;
    bool is_status = length > 5 && memcmp(line, "HTTP/", 5) == 0;
    // After the head come only trailers. A second response must not lend its body to the first.
    if (transfer->has_head) return is_status ? refuse(transfer, CURLE_WEIRD_SERVER_REPLY) : length;

    if (is_status) {
        transfer->head.length = 0; // Whatever came before was an interim response, such as 103.
    } else if (*line == '\r' || *line == '\n') {
        curl_easy_getinfo(transfer->easy, CURLINFO_RESPONSE_CODE, &transfer->status);
        transfer->has_head = transfer->status >= 200;
        rill_notify(&transfer->changed);
    } else if (transfer->head.length + length > LONGEST_HEAD) {
        return refuse(transfer, CURLE_WEIRD_SERVER_REPLY);
    } else if (!store(&transfer->head, line, length)) {
        return refuse(transfer, CURLE_OUT_OF_MEMORY);
    }
    return length;
}

// It takes all that it is offered. Were it to ask for a pause, libcurl would keep the rest of what
// it is decompressing in a buffer of its own, and fail once that held 64 MB.
static size_t on_body(char *bytes, size_t size, size_t length, void *data) {
    (void)size;
    RillTransfer *transfer = data;
    size_t limit = rill_heap_allowance();
    bool is_allowed = limit == 0 || transfer->body.length <= limit + MOST_EXPANSION;
    if (!is_allowed || !store(&transfer->body, bytes, length))
        return refuse(transfer, CURLE_OUT_OF_MEMORY);
    any_is_full |= transfer->body.length > MOST_UNREAD;
    rill_notify(&transfer->changed);
    return length;
}

static void set_paused(RillTransfer *transfer, bool paused) {
    if (transfer->done || transfer->paused == paused) return;
    transfer->paused = paused;
    CURLcode result = curl_easy_pause(transfer->easy, paused ? CURLPAUSE_RECV : CURLPAUSE_CONT);
    if (result != CURLE_OK) finish(transfer, result);
}

static void hold_back_full_transfers(void) {
    any_is_full = false;
    for (RillTransfer *each = LIST_FIRST(&transfers); each; each = LIST_NEXT(each, others))
        if (each->body.length > MOST_UNREAD) set_paused(each, true);
}

size_t rill_transfer_read(RillAt at, RillTransfer *transfer, const char **bytes) {
    RillInbox *body = &transfer->body;
    rill_poll(at);
    if (transfer->taken == body->length) {
        if (body->capacity > (size_t)4 * MOST_UNREAD) discard(body);
        body->length = transfer->taken = 0;
        set_paused(transfer, false);
        while (body->length == 0 && !transfer->done) rill_wait(at, &transfer->changed);
        if (body->length == 0) return 0;
    }
    size_t length = body->length - transfer->taken;
    if (length > LONGEST_PIECE) length = LONGEST_PIECE;
    *bytes = body->bytes + transfer->taken;
    transfer->taken += length;
    return length;
}

// Driving libcurl from the loop

// After such an error libcurl promises nothing of any transfer, so none may go on waiting.
static void fail_all(CURLMcode error) {
    for (RillTransfer *each = LIST_FIRST(&transfers); each; each = LIST_NEXT(each, others))
        finish(each, error == CURLM_OUT_OF_MEMORY ? CURLE_OUT_OF_MEMORY : CURLE_FAILED_INIT);
}

static void advance(curl_socket_t fd, int events) {
    int count;
    CURLMcode error = curl_multi_socket_action(multi, fd, events, &count);
    for (CURLMsg *message; (message = curl_multi_info_read(multi, &count));) {
        char *owner;
        curl_easy_getinfo(message->easy_handle, CURLINFO_PRIVATE, &owner);
        finish((RillTransfer *)owner, message->data.result);
    }
    if (error != CURLM_OK) fail_all(error);
    if (any_is_full) hold_back_full_transfers();
}

static void on_timer(uv_timer_t *handle) {
    (void)handle;
    advance(CURL_SOCKET_TIMEOUT, 0);
}

static void on_socket(uv_poll_t *poll, int status, int events) {
    // After an error libuv reports no events, and libcurl learns the cause by trying.
    if (status < 0) events = UV_READABLE | UV_WRITABLE;
    advance(((Socket *)poll)->fd, (events & UV_READABLE ? CURL_CSELECT_IN : 0) |
                                      (events & UV_WRITABLE ? CURL_CSELECT_OUT : 0));
}

static int set_timer(CURLM *handle, long milliseconds, void *unused) {
    (void)handle, (void)unused;
    if (milliseconds < 0) return uv_timer_stop(&timer);
    return uv_timer_start(&timer, on_timer, milliseconds, 0);
}

static void free_socket(uv_handle_t *socket) { free(socket); }

static Socket *new_socket(curl_socket_t fd) {
    Socket *socket = malloc(sizeof *socket);
    if (!socket || uv_poll_init_socket(rill_loop(), &socket->poll, fd) != 0) {
        free(socket);
        return NULL;
    }
    socket->fd = fd;
    curl_multi_assign(multi, fd, socket);
    return socket;
}

static int watch_socket(CURL *easy, curl_socket_t fd, int wanted, void *unused, void *assigned) {
    (void)easy, (void)unused;
    if (wanted == CURL_POLL_REMOVE) {
        if (assigned) uv_close(assigned, free_socket);
        return 0;
    }
    Socket *socket = assigned ? assigned : new_socket(fd);
    if (!socket) return -1;
    int events =
        (wanted & CURL_POLL_IN ? UV_READABLE : 0) | (wanted & CURL_POLL_OUT ? UV_WRITABLE : 0);
    return uv_poll_start(&socket->poll, events, on_socket) == 0 ? 0 : -1;
}

// Opening and closing

static bool start_multi(void) {
    uv_loop_t *loop = rill_loop();
    if (curl_global_init(CURL_GLOBAL_DEFAULT) != CURLE_OK) return false;
    multi = curl_multi_init();
    if (!multi) return false;
    uv_timer_init(loop, &timer);
    curl_multi_setopt(multi, CURLMOPT_SOCKETFUNCTION, watch_socket);
    curl_multi_setopt(multi, CURLMOPT_TIMERFUNCTION, set_timer);
    return true;
}

void rill_transfer_open(RillAt at, RillTransfer *transfer) {
    *transfer = (RillTransfer){.easy = multi || start_multi() ? curl_easy_init() : NULL};
    if (!transfer->easy) rill_halt(at, RILL_UNAVAILABLE, "cannot start libcurl");
    LIST_INSERT_HEAD(&transfers, transfer, others);
    curl_easy_setopt(transfer->easy, CURLOPT_PRIVATE, transfer);
    curl_easy_setopt(transfer->easy, CURLOPT_HEADERFUNCTION, on_header);
    curl_easy_setopt(transfer->easy, CURLOPT_HEADERDATA, transfer);
    curl_easy_setopt(transfer->easy, CURLOPT_WRITEFUNCTION, on_body);
    curl_easy_setopt(transfer->easy, CURLOPT_WRITEDATA, transfer);
    curl_easy_setopt(transfer->easy, CURLOPT_SUPPRESS_CONNECT_HEADERS, 1L);
    curl_easy_setopt(transfer->easy, CURLOPT_NOSIGNAL, 1L);
#if LIBCURL_VERSION_NUM >= 0x075700
    // Otherwise closing a transfer blocks until its name lookup returns.
    curl_easy_setopt(transfer->easy, CURLOPT_QUICK_EXIT, 1L);
#endif
}

void rill_transfer_start(RillTransfer *transfer) {
    if (curl_multi_add_handle(multi, transfer->easy) != CURLM_OK)
        finish(transfer, CURLE_FAILED_INIT);
}

void rill_transfer_close(RillTransfer *transfer) {
    if (!transfer->easy) return;
    curl_multi_remove_handle(multi, transfer->easy);
    curl_easy_cleanup(transfer->easy);
    transfer->easy = NULL;
    discard(&transfer->head);
    discard(&transfer->body);
    LIST_REMOVE(transfer, others);
    transfer->others.le_next = NULL; // So that a closed transfer keeps no other alive.
    transfer->others.le_prev = NULL;
}
