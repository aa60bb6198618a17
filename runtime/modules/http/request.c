#include "modules/http/request.h"

#include "core/text.h"
#include "modules/http/headers.h"
#include "modules/permissions.h"

#include <stdlib.h>

enum { MOST_REDIRECTS = 20, CONNECT_SECONDS = 30, MOST_UNREAD = 256 << 10 };

// URLs

static const char *url_part(CURLU *url, CURLUPart which) {
    char *part = NULL;
    if (curl_url_get(url, which, &part, CURLU_DEFAULT_PORT) != CURLUE_OK) return "";
    RillValue copy = rill_string(part, strlen(part));
    curl_free(part);
    return rill_c_string((RillAt){0}, copy);
}

static const char *joined_parts(CURLU *url, bool with_path) {
    RillText text = {0};
    rill_text_printf(&text, "%s://%s:%s%s", url_part(url, CURLUPART_SCHEME),
                     url_part(url, CURLUPART_HOST), url_part(url, CURLUPART_PORT),
                     with_path ? url_part(url, CURLUPART_PATH) : "");
    return rill_c_string((RillAt){0}, rill_text_finish(&text));
}

// libcurl is given the parsed URL, so the host that is checked is the one that it connects to.
static void aim(RillAt at, RillRequest *request, const char *text) {
    CURLU *url = request->url = curl_url();
    if (!url) rill_out_of_memory();
    bool parsed = curl_url_set(url, CURLUPART_URL, text, 0) == CURLUE_OK;
    const char *scheme = parsed ? url_part(url, CURLUPART_SCHEME) : "";
    if (strcmp(scheme, "http") != 0 && strcmp(scheme, "https") != 0) {
        rill_help("a URL starts with http:// or https://, and has no spaces");
        rill_halt(at, request->shown_url ? RILL_PROTOCOL : RILL_INVALID_INPUT,
                  "%s must be an http or https URL, got `%.*s`",
                  request->shown_url ? "a redirect's target" : "the address",
                  RILL_SPELL(rill_excerpt(rill_string(text, strlen(text)))));
    }
    rill_permit_net(at, url_part(url, CURLUPART_HOST),
                    (int)strtol(url_part(url, CURLUPART_PORT), NULL, 10));

    const char *origin = joined_parts(url, false);
    if (!request->shown_url) request->origin = origin;
    if (request->origin && strcmp(origin, request->origin) != 0) request->origin = NULL;
    request->shown_url = joined_parts(url, true);
}

// Receiving

static bool is_redirect(const RillRequest *request) {
    long status = request->status;
    bool moved = (status >= 301 && status <= 303) || status == 307 || status == 308;
    return moved && request->has_head &&
           rill_is_set(rill_dict_get(request->headers, RILL_TEXT("location")));
}

static size_t on_header(char *line, size_t size, size_t length, void *data) {
    (void)size;
    RillRequest *request = data;
    if (request->has_head) return length; // A trailer.
    if (length > 5 && memcmp(line, "HTTP/", 5) == 0) {
        request->header_builder = rill_dict_builder();
    } else if (*line != '\r' && *line != '\n') {
        if (request->header_builder) rill_add_header(request->header_builder, line, length);
    } else {
        curl_easy_getinfo(request->transfer.easy, CURLINFO_RESPONSE_CODE, &request->status);
        request->has_head = request->status >= 200 && request->header_builder;
        if (request->has_head) request->headers = rill_dict_finish(request->header_builder);
        rill_notify(&request->transfer.changed);
    }
    return length;
}

static size_t on_body(char *bytes, size_t size, size_t length, void *data) {
    (void)size;
    RillRequest *request = data;
    if (is_redirect(request)) return length;
    request->paused = request->unread > MOST_UNREAD;
    if (request->paused) return CURL_WRITEFUNC_PAUSE;
    request->unread += length;
    rill_decoder_feed(&request->body, bytes, length);
    rill_notify(&request->transfer.changed);
    return length;
}

static RillCode code_of(CURLcode result) {
    switch (result) {
    case CURLE_OPERATION_TIMEDOUT: return RILL_TIMEOUT;
    case CURLE_URL_MALFORMAT: return RILL_INVALID_INPUT;
    case CURLE_SSL_CACERT_BADFILE:
    case CURLE_PEER_FAILED_VERIFICATION: return RILL_AUTH;
    case CURLE_OK: // With no head.
    case CURLE_UNSUPPORTED_PROTOCOL:
    case CURLE_WEIRD_SERVER_REPLY:
    case CURLE_BAD_CONTENT_ENCODING:
    case CURLE_SSL_CONNECT_ERROR: return RILL_PROTOCOL;
    default: return RILL_UNAVAILABLE;
    }
}

static void check_result(RillAt at, const RillRequest *request) {
    CURLcode result = request->transfer.result;
    if (result == CURLE_OK && request->has_head) return;
    const char *reason = *request->error      ? request->error
                         : result == CURLE_OK ? "the response has no complete header"
                                              : curl_easy_strerror(result);
    if (result == CURLE_SSL_CACERT_BADFILE)
        rill_help("install the system's trusted certificates, or name a file of them in "
                  "SSL_CERT_FILE");
    rill_halt(at, code_of(result), "the request to %s failed: %.*s", request->shown_url,
              RILL_SPELL(rill_string(reason, strlen(reason))));
}

void rill_request_read_on(RillAt at, RillRequest *request) {
    RillTransfer *transfer = &request->transfer;
    request->unread = 0;
    if (request->paused) {
        request->paused = false;
        CURLcode result = curl_easy_pause(transfer->easy, CURLPAUSE_CONT);
        if (result != CURLE_OK) {
            transfer->result = result;
            transfer->done = true;
        }
    }
    while (request->unread == 0 && !transfer->done) rill_wait(at, &transfer->changed);
    if (request->unread > 0) return;
    check_result(at, request);
    rill_decoder_end(&request->body);
}

// Sending

static void set_payload(RillRequest *request) {
    CURL *easy = request->transfer.easy;
    RillValue payload = request->payload;
    bool posts = rill_is_set(payload);
    request->header_lines = rill_header_lines(
        request->request_headers, posts ? request->payload_type : NULL, request->origin);
    curl_easy_setopt(easy, CURLOPT_HTTPHEADER, request->header_lines);
    if (!posts) return;
    curl_easy_setopt(easy, CURLOPT_POSTFIELDSIZE_LARGE, (curl_off_t)rill_length(payload));
    curl_easy_setopt(easy, CURLOPT_POSTFIELDS, rill_length(payload) ? payload.text : "");
}

void rill_request_start(RillAt at, RillRequest *request, const char *url) {
    aim(at, request, url);
    rill_transfer_open(at, &request->transfer);
    request->has_head = false;
    request->header_builder = NULL;
    request->body = rill_decoder(at, request->shown_url);

    CURL *easy = request->transfer.easy;
    curl_easy_setopt(easy, CURLOPT_CURLU, request->url);
    curl_easy_setopt(easy, CURLOPT_USERAGENT, "rill");
    curl_easy_setopt(easy, CURLOPT_ACCEPT_ENCODING, "");
    curl_easy_setopt(easy, CURLOPT_CONNECTTIMEOUT, (long)CONNECT_SECONDS);
    curl_easy_setopt(easy, CURLOPT_SUPPRESS_CONNECT_HEADERS, 1L);
    curl_easy_setopt(easy, CURLOPT_ERRORBUFFER, request->error);
    curl_easy_setopt(easy, CURLOPT_HEADERFUNCTION, on_header);
    curl_easy_setopt(easy, CURLOPT_HEADERDATA, request);
    curl_easy_setopt(easy, CURLOPT_WRITEFUNCTION, on_body);
    curl_easy_setopt(easy, CURLOPT_WRITEDATA, request);
    const char *authorities = getenv("SSL_CERT_FILE");
    if (authorities && *authorities) curl_easy_setopt(easy, CURLOPT_CAINFO, authorities);
    set_payload(request);
    rill_transfer_start(&request->transfer);
}

static void follow_redirect(RillAt at, RillRequest *request) {
    while (!request->transfer.done) rill_wait(at, &request->transfer.changed);
    char *target = NULL;
    curl_easy_getinfo(request->transfer.easy, CURLINFO_REDIRECT_URL, &target);
    if (!target) check_result(at, request);
    const char *url =
        rill_c_string(at, target ? rill_string(target, strlen(target)) : RILL_TEXT(""));
    if (request->status < 307) request->payload = rill_unset(); // It goes on as a GET.
    rill_request_close(request);
    rill_request_start(at, request, url);
}

void rill_request_await_head(RillAt at, RillRequest *request) {
    for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
        if (redirects > 0) follow_redirect(at, request);
        while (!request->has_head && !request->transfer.done) {
            rill_wait(at, &request->transfer.changed);
        }
        if (!request->has_head) check_result(at, request);
        if (!is_redirect(request)) return;
    }
    rill_halt(at, RILL_PROTOCOL, "gave up at %s after %d redirects", request->shown_url,
              MOST_REDIRECTS);
}

void rill_request_close(void *data) {
    RillRequest *request = data;
    rill_transfer_close(&request->transfer);
    curl_url_cleanup(request->url);
    request->url = NULL;
}
