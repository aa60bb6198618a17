#include "modules/http/request.h"

#include "core/text.h"
#include "modules/http/headers.h"
#include "modules/http/url.h"

#include <stdlib.h>

enum { MOST_REDIRECTS = 20, CONNECT_SECONDS = 30 };

static void aim(RillAt at, RillRequest *request, const char *text) {
    request->url = curl_url();
    if (!request->url) rill_out_of_memory();
    const char *host = rill_url_parse(request->url, text);
    if (!host) {
        rill_help("a URL starts with http:// or https://, and has no spaces");
        rill_halt(at, request->shown_url ? RILL_PROTOCOL : RILL_INVALID_INPUT,
                  "%s must be an http or https URL, got `%.*s`",
                  request->shown_url ? "a redirect's target" : "the address",
                  RILL_SPELL(rill_excerpt(rill_string(text, strlen(text)))));
    }
    if (!request->is_confined) rill_url_permit(at, request->url, host);

    const char *origin = rill_url_origin(request->url);
    if (!request->shown_url) request->origin = origin;
    if (request->origin && strcmp(origin, request->origin) != 0) request->origin = NULL;
    if (request->is_confined && !request->origin)
        rill_halt(at, RILL_FORBIDDEN, "%s redirects to another site, %s, which is not followed",
                  request->shown_url, origin);
    request->shown_url = rill_url_shown(request->url);
}

// Receiving

static bool is_redirect(const RillRequest *request) {
    long status = request->status;
    bool moved = (status >= 301 && status <= 303) || status == 307 || status == 308;
    return moved && rill_is_set(rill_dict_get(request->headers, RILL_TEXT("location")));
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
    if (result == CURLE_OK && request->transfer.has_head) return;
    if (result == CURLE_OUT_OF_MEMORY) rill_out_of_memory();
    // Of a transfer that a callback refused, libcurl says only that a write failed.
    bool is_explained = *request->error && request->transfer.refusal == CURLE_OK;
    const char *reason = is_explained         ? request->error
                         : result == CURLE_OK ? "the response has no complete header"
                                              : curl_easy_strerror(result);
    if (result == CURLE_SSL_CACERT_BADFILE)
        rill_help("install the system's trusted certificates, or name a file of them in "
                  "SSL_CERT_FILE");
    rill_halt(at, code_of(result), "the request to %s failed: %.*s", request->shown_url,
              RILL_SPELL(rill_string(reason, strlen(reason))));
}

static void receive_head(RillAt at, RillRequest *request) {
    RillTransfer *transfer = &request->transfer;
    while (!transfer->has_head && !transfer->done) rill_wait(at, &transfer->changed);
    if (!transfer->has_head) check_result(at, request);
    request->status = transfer->status;
    request->headers = rill_parse_headers(transfer->head.bytes, transfer->head.length);
}

void rill_request_read_on(RillAt at, RillRequest *request) {
    const char *bytes;
    size_t length = rill_transfer_read(at, &request->transfer, &bytes);
    if (length > 0) {
        rill_decoder_feed(&request->body, bytes, length);
        return;
    }
    check_result(at, request);
    rill_decoder_end(&request->body);
}

// Sending

// libcurl copies the text, and keeps the option's default if it has no memory to.
static void set_text(CURL *easy, CURLoption option, const char *text) {
    if (curl_easy_setopt(easy, option, text) == CURLE_OUT_OF_MEMORY) rill_out_of_memory();
}

static const char *setting(const char *name) {
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

// libcurl trusts a file and a folder of certificates. Whoever names a file means that alone, so the
// system's folder goes too.
static void set_authorities(CURL *easy) {
    const char *file = setting("SSL_CERT_FILE"), *folder = setting("SSL_CERT_DIR");
    if (file) {
        set_text(easy, CURLOPT_CAINFO, file);
        set_text(easy, CURLOPT_PROXY_CAINFO, file);
    }
    if (file || folder) {
        set_text(easy, CURLOPT_CAPATH, folder);
        set_text(easy, CURLOPT_PROXY_CAPATH, folder);
    }
}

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

static bool has_method(const RillRequest *request, const char *method) {
    return request->method && strcmp(request->method, method) == 0;
}

// libcurl would wait for the body that the answer to a HEAD announces, unless it is told.
static void set_method(RillRequest *request) {
    if (has_method(request, "HEAD")) curl_easy_setopt(request->transfer.easy, CURLOPT_NOBODY, 1L);
    if (request->method) set_text(request->transfer.easy, CURLOPT_CUSTOMREQUEST, request->method);
}

// As in a browser, a 303 turns all but a HEAD into a GET, and a 301 or 302 only a POST.
static bool goes_on_as_get(const RillRequest *request) {
    if (request->status == 303) return !has_method(request, "HEAD");
    return request->status < 303 && (!request->method || has_method(request, "POST"));
}

void rill_request_start(RillAt at, RillRequest *request, const char *url) {
    aim(at, request, url);
    rill_transfer_open(at, &request->transfer);
    request->body = rill_decoder(at, request->shown_url);

    CURL *easy = request->transfer.easy;
    curl_easy_setopt(easy, CURLOPT_CURLU, request->url);
    set_text(easy, CURLOPT_USERAGENT, "rill");
    set_text(easy, CURLOPT_ACCEPT_ENCODING, "");
    curl_easy_setopt(easy, CURLOPT_CONNECTTIMEOUT, (long)CONNECT_SECONDS);
    curl_easy_setopt(easy, CURLOPT_ERRORBUFFER, request->error);
    set_authorities(easy);
    set_payload(request);
    set_method(request);
    rill_transfer_start(&request->transfer);
}

static void follow_redirect(RillAt at, RillRequest *request) {
    // libcurl names the target only at the end of the body, which nobody wants.
    for (const char *bytes; rill_transfer_read(at, &request->transfer, &bytes) > 0;) continue;
    char *target = NULL;
    curl_easy_getinfo(request->transfer.easy, CURLINFO_REDIRECT_URL, &target);
    if (!target) check_result(at, request);
    const char *url =
        rill_c_string(at, target ? rill_string(target, strlen(target)) : RILL_TEXT(""));
    if (goes_on_as_get(request)) {
        request->method = NULL;
        request->payload = rill_unset();
    }
    rill_request_close(request);
    rill_request_start(at, request, url);
}

void rill_request_await_head(RillAt at, RillRequest *request) {
    for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
        if (redirects > 0) follow_redirect(at, request);
        receive_head(at, request);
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
