#include "modules/http/loop.h"

#include <stdlib.h>
#include <uv.h>

typedef struct {
    uv_poll_t poll;
    curl_socket_t fd;
} Socket;

static CURLM *multi;
static uv_timer_t timer;

static void advance(curl_socket_t fd, int events) {
    int count;
    curl_multi_socket_action(multi, fd, events, &count);
    for (CURLMsg *message; (message = curl_multi_info_read(multi, &count));) {
        char *owner;
        curl_easy_getinfo(message->easy_handle, CURLINFO_PRIVATE, &owner);
        RillTransfer *transfer = (RillTransfer *)owner;
        transfer->done = true;
        transfer->result = message->data.result;
        rill_notify(&transfer->changed);
    }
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
    curl_easy_setopt(transfer->easy, CURLOPT_PRIVATE, transfer);
    curl_easy_setopt(transfer->easy, CURLOPT_NOSIGNAL, 1L);
#if LIBCURL_VERSION_NUM >= 0x075700
    // Otherwise closing a transfer blocks until its name lookup returns.
    curl_easy_setopt(transfer->easy, CURLOPT_QUICK_EXIT, 1L);
#endif
}

void rill_transfer_start(RillTransfer *transfer) {
    if (curl_multi_add_handle(multi, transfer->easy) == CURLM_OK) return;
    transfer->done = true;
    transfer->result = CURLE_FAILED_INIT;
}

void rill_transfer_close(RillTransfer *transfer) {
    if (!transfer->easy) return;
    curl_multi_remove_handle(multi, transfer->easy);
    curl_easy_cleanup(transfer->easy);
    transfer->easy = NULL;
}
